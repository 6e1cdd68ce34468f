import { type ChildProcess, type SpawnOptions, type StdioOptions, spawn } from "node:child_process";
import { resolve } from "node:path";
import type { Readable } from "node:stream";
import type { Command } from "../command.js";
import { withNestingOnlyInto } from "./environment.js";
import { realPipesFor } from "./pipes.js";
import { shellScript } from "./shell.js";

type Spawn = (file: string, args: readonly string[], options: SpawnOptions) => ChildProcess;

const STDIN = { empty: "ignore", open: "pipe", inherit: "inherit" } as const;

let crossSpawn: Promise<Spawn> | undefined;

/**
 * Windows needs cross-spawn for `.cmd` shims and shebangs. Nothing else pays for loading it. A shell script does
 * not need it, and must not have it: cross-spawn takes the script's exit code of 1 for "not found".
 */
export function loadSpawn({ options }: Command): Spawn | Promise<Spawn> {
  if (process.platform !== "win32" || options.shell) return spawn;
  crossSpawn ??= importCrossSpawn();
  return crossSpawn;
}

/** A command's process, and our ends of its output. An interactive command has none. */
export interface Spawned {
  child: ChildProcess;
  stdout: Readable | null;
  stderr: Readable | null;
}

/** `file` is the descriptor to give the command as its stdout, in place of a pipe. */
export function spawnCommand(
  start: Spawn,
  command: Command,
  env: NodeJS.ProcessEnv,
  file: number | undefined,
): Spawned {
  const { input, interactive, realPipes, stdin = interactive ? "inherit" : "empty" } = command.options;
  const source = input === undefined ? STDIN[stdin] : "pipe";
  const output = interactive ? "inherit" : "pipe";
  const hasFile = file !== undefined;
  // `input` stays on a socket: opening a FIFO whose writer has finished would block for ever.
  const pipes = (realPipes || hasFile) && !interactive ? realPipesFor(stdin === "open") : undefined;
  const [pipedSource = source, stdout = output, stderr = output] = pipes?.stdio ?? [];
  const childEnv = hasFile ? withNestingOnlyInto(pipes?.stderrInode, env) : env;
  let child: ChildProcess;
  try {
    child = spawnWith(start, command, childEnv, [pipedSource, file ?? stdout, stderr]);
  } catch (error) {
    pipes?.connect(undefined);
    throw error;
  }
  const ends = pipes?.connect(child) ?? child;
  if (hasFile) ends.stdout?.destroy();
  return { child, stdout: hasFile ? null : ends.stdout, stderr: ends.stderr };
}

function spawnWith(
  start: Spawn,
  command: Command,
  env: NodeJS.ProcessEnv,
  stdio: StdioOptions,
): ChildProcess {
  const { file, args, cwd } = command;
  const { shell, interactive = false } = command.options;
  const options: SpawnOptions = {
    cwd,
    env,
    shell,
    stdio,
    // A process group of its own can be signalled as a whole, and does not get the terminal's Ctrl-C as well
    // as our signal. It loses /dev/tty, though, and on Windows it would open a console window.
    detached: !interactive && process.platform !== "win32",
    windowsHide: !interactive,
  };
  if (shell) return start(shellScript(file, args, shell), [], options);
  // cross-spawn finds a relative path by changing directory, which a worker thread cannot do.
  const isWindowsPath = process.platform === "win32" && /[/\\]/.test(file);
  return start(isWindowsPath ? resolve(cwd ?? ".", file) : file, args, options);
}

async function importCrossSpawn(): Promise<Spawn> {
  // In an ES module that esbuild has bundled, cross-spawn asks a global `require` for Node's modules, and there is
  // none. That would fail on Windows alone, so it is lent one for the one microtask in which such a bundle loads it.
  const lendsRequire = !("require" in globalThis);
  if (lendsRequire) Reflect.set(globalThis, "require", process.getBuiltinModule);
  const loading = import("cross-spawn");
  if (lendsRequire) queueMicrotask(() => Reflect.deleteProperty(globalThis, "require"));
  return (await loading).default;
}
