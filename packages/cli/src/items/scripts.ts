// What `npm run` does for a script. Starting npm would take longer than many scripts do, and it repeats each signal.
import { realpathSync } from "node:fs";
import { basename, delimiter, dirname, posix } from "node:path";
import { binFolders } from "../../../adapter-exec/src/system.js";
import type { InternalOptions } from "../../../adapter-exec/src/types.js";
import { readNpmConfig } from "./npm-config.js";
import { isObject, type Package, readPackage } from "./package.js";
import { findProgram, pathFolders } from "./programs.js";
import { runningVariable } from "./running.js";

type Variables = Record<string, string | undefined>;

/** A line for a shell to run, with options of its own. `args` are added to it as text. */
export interface ShellCommand extends Pick<InternalOptions, "shell" | "cwd" | "env" | "name"> {
  line: string;
  args?: readonly string[];
}

export interface Script {
  /** Of its package.json. */
  path: string;
  name: string;
  /** What followed the name in its item, for the shell to read. */
  words: string;
}

/** The commands that make up a script, in order. Only the script itself gets `args`, and not its `pre` or `post`. */
export function scriptCommands({ path, name, words }: Script, args: readonly string[]): ShellCommand[] {
  // Read anew, since an earlier stage may have changed it, as `npm version` does.
  const nearest = readPackage(path);
  if (!nearest.scripts.has(name)) throw new Error(`The script "${name}" is no longer in ${path}`);
  const cwd = dirname(path);
  const config = readNpmConfig(cwd);
  const running = runningVariable(nearest, name);
  const manager = runCommandOfManager(config("shell-emulator") !== undefined);
  if (manager) return [{ line: `${manager} "${name}"${words}`, args, env: running }];

  // A package manager has applied the setting already, and the script that started us may have changed it since.
  const nodeOptions = process.env.npm_execpath ? undefined : config("node-options");
  const env = { ...npmVariables(nearest), ...running, NODE_OPTIONS: nodeOptions ?? process.env.NODE_OPTIONS };
  const events = config("ignore-scripts") ? [name] : [`pre${name}`, name, `post${name}`];
  return events.flatMap((event) => {
    const line = nearest.scripts.get(event);
    if (!line) return [];
    return {
      ...(event === name ? { line: line + words, args } : { line, name: event }),
      shell: config("script-shell"),
      cwd,
      env: { ...env, npm_lifecycle_event: event, npm_lifecycle_script: line },
    };
  });
}

/**
 * Bun, Yarn 2 and later, and pnpm under `shell-emulator` read a script with a shell of their own. They must not print
 * the script's text, which may have the words that `--ready` waits for.
 */
function runCommandOfManager(hasEmulator: boolean): string | undefined {
  const { npm_execpath: path = "", npm_config_user_agent: agent = "" } = process.env;
  if (/^bun\b/.test(basename(path))) return `"${path}" run --silent`;
  if (agent.startsWith("bun/")) return "bun run --silent";
  if (agent.startsWith("pnpm/") && hasEmulator) return "pnpm --silent run";
  return /^yarn\/(?!1\.)/.test(agent) ? "yarn run" : undefined;
}

function npmVariables({ path, manifest }: Package): Variables {
  const { name, version, config, engines } = manifest;
  const { PATH, npm_execpath, npm_command } = process.env;
  // For a script that says `$npm_execpath run build`.
  const npm = npm_execpath === undefined ? findProgram("npm", pathFolders()) : undefined;
  return {
    ...flatten("npm_package", { name, version, config, engines, bin: programsOf(manifest) }),
    npm_package_json: path,
    npm_command: npm_command?.startsWith("run") ? npm_command : "run",
    npm_execpath: npm ? realpathSync(npm) : npm_execpath,
    npm_node_execpath: process.execPath,
    NODE: process.execPath,
    INIT_CWD: process.cwd(),
    PATH: [...binFolders(dirname(path)), ...(PATH ? [PATH] : [])].join(delimiter),
  };
}

/** The `bin` field as npm tidies it: an object, whose names have no scope and whose paths no `./`. */
function programsOf({ name, bin }: Package["manifest"]): Variables {
  const given = typeof bin === "string" && name ? { [String(name)]: bin } : bin;
  const entries = isObject(given) ? Object.entries(given) : [];
  return Object.fromEntries(
    entries.map(([key, path]) => [posix.basename(key), posix.normalize(String(path))]),
  );
}

/** `{ config: { port: 80 } }` gives `npm_package_config_port=80`. */
function flatten(name: string, value: unknown): Variables {
  if (value === undefined) return {};
  // npm writes nothing for `false`. Where pnpm or Yarn has written the word, it stays.
  if (value === null || (value === false && process.env[name] !== "false")) return { [name]: "" };
  if (typeof value !== "object") return { [name]: String(value) };
  return Object.assign({}, ...Object.entries(value).map(([key, item]) => flatten(`${name}_${key}`, item)));
}
