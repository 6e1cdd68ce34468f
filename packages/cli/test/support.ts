import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { vi } from "vitest";
import { inPty, piped, root, script, tempFolder } from "../../../test-support/processes.ts";
import { createProgram } from "../src/program.ts";

export const program = join(root, "packages/cli/dist/tasklight.js");
export const recording = join(root, "packages/core/test/report/fixtures/0.1.0.jsonl");

/** Or the program would take the script that runs these tests for its own. */
const OUTSIDE_A_SCRIPT = Object.fromEntries(
  Object.keys(process.env).flatMap((name) =>
    /^(npm_(execpath|node_execpath|lifecycle|package|command|config_user_agent)|NODE_RUN_)/.test(name)
      ? [[name, undefined]]
      : [],
  ),
);

export const tasklight = (args, options = {}) =>
  piped([program, ...args], { ...options, env: { ...OUTSIDE_A_SCRIPT, ...options.env } });
export const node = (source) => ["--", process.execPath, ...script(source)];
export const read = (path) => readFileSync(path, "utf8");

/** A command line that writes its pid to the file `name`, and then stays. */
export const stays = (name) => `echo $$ > ${name}.new && mv ${name}.new ${name} && exec sleep 600`;
/** A command line that ends once the file `name` is there. */
export const waitsFor = (name) => `until [ -e ${name} ]; do sleep 0.02; done`;

/** A folder with `files`, a package.json if there are `scripts`, and `tasklight` on the PATH of what runs in it. */
export function project(scripts = undefined, files = {}) {
  const cwd = tempFolder();
  const write = (name, text) => {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text, { mode: 0o755 });
  };
  write("bin/tasklight", `#!/bin/sh\nexec "${process.execPath}" "${program}" "$@"\n`);
  if (scripts) write("package.json", JSON.stringify({ scripts }));
  for (const [name, text] of Object.entries(files)) write(name, text);
  const PATH = [join(cwd, "bin"), join(root, "node_modules/.bin"), process.env.PATH].join(":");
  const options = (env) => ({
    cwd,
    env: { ...OUTSIDE_A_SCRIPT, PATH, npm_config_update_notifier: "false", ...env },
  });
  return {
    cwd,
    write,
    tasklight: (args, env = {}) => piped([program, ...args], options(env)),
    shell: (line, env = {}) => piped(["--norc", "-c", line], { command: "bash", ...options(env) }),
    inTerminal: (line, env = {}) =>
      inPty(["-c", line], {
        command: "sh",
        cwd,
        env: { PATH, npm_lifecycle_event: "", npm_config_user_agent: "", ...env },
      }),
    read: (name) => read(join(cwd, name)),
    has: (name) => existsSync(join(cwd, name)),
    /** Whether the process whose pid is in that file still runs. */
    isAlive(name) {
      const pid = Number(read(join(cwd, name)));
      try {
        // An orphan stays a zombie where no init process collects it.
        return (
          process.kill(pid, 0) && !(existsSync(`/proc/${pid}`) && /\) Z /.test(read(`/proc/${pid}/stat`)))
        );
      } catch {
        return false;
      }
    },
    /** The events of a recording. */
    events: (name) =>
      read(join(cwd, name))
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
  };
}

export const count = (text, part) => text.split(part).length - 1;

/** Makes this process stand in `cwd`, outside any script, with `env`. */
export function enter(cwd, env = {}) {
  vi.spyOn(process, "cwd").mockReturnValue(cwd);
  for (const [name, value] of Object.entries({ ...OUTSIDE_A_SCRIPT, ...env })) vi.stubEnv(name, value);
}

/** Runs the program in this process, for `args` that start nothing. Gives what commander prints, or the error's message. */
export async function messageFor(args) {
  let printed = "";
  const write = (text) => {
    printed += text;
  };
  const parser = createProgram();
  for (const command of [parser, ...parser.commands])
    command.exitOverride().configureOutput({ writeOut: write, writeErr: write });
  return parser.parseAsync(args, { from: "user" }).catch((error) => printed || error.message);
}
