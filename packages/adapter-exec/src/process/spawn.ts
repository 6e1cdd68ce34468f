import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { constants } from "node:os";
import { resolve } from "node:path";
import type { Readable } from "node:stream";
import type { Command } from "../command.js";
import type { Exit } from "../errors.js";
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
export function loadSpawn({ shell }: Command): Spawn | Promise<Spawn> {
  if (process.platform !== "win32" || shell) return spawn;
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
  const { cwd, shell, input, interactive, realPipes, stdin = interactive ? "inherit" : "empty" } = command;
  const source = input === undefined ? STDIN[stdin] : "pipe";
  const output = interactive ? "inherit" : "pipe";
  const hasFile = file !== undefined;
  const [program, args] = programAndArgs(command);
  // `input` stays on a socket: opening a FIFO whose writer has finished would block for ever.
  const pipes = (realPipes || hasFile) && !interactive ? realPipesFor(stdin === "open") : undefined;
  const [pipedSource = source, stdout = output, stderr = output] = pipes?.stdio ?? [];
  let child: ChildProcess;
  try {
    child = start(program, args, {
      cwd,
      env: hasFile ? withNestingOnlyInto(pipes?.stderrInode, env) : env,
      shell,
      stdio: [pipedSource, file ?? stdout, stderr],
      // A process group of its own can be signalled as a whole, and does not get the terminal's Ctrl-C as well
      // as our signal. It loses /dev/tty, though, and on Windows it would open a console window.
      detached: !interactive && process.platform !== "win32",
      windowsHide: !interactive,
    });
  } catch (error) {
    pipes?.connect(undefined);
    throw error;
  }
  const ends = pipes?.connect(child) ?? child;
  if (hasFile) ends.stdout?.destroy();
  return { child, stdout: hasFile ? null : ends.stdout, stderr: ends.stderr };
}

export function exitOf(child: ChildProcess): Promise<Exit> {
  return new Promise((resolve) =>
    child.on("exit", (code, signal) => {
      const exitCode = signal ? 128 + (constants.signals[signal] ?? 0) : (code ?? 1);
      resolve({ kind: "exited", exitCode, signal: signal ?? undefined });
    }),
  );
}

function programAndArgs({ file, args, cwd, shell }: Command): [string, readonly string[]] {
  if (shell) return [shellScript(file, args, shell), []];
  // cross-spawn finds a relative path by changing directory, which a worker thread cannot do.
  const isWindowsPath = process.platform === "win32" && /[/\\]/.test(file);
  return [isWindowsPath ? resolve(cwd ?? ".", file) : file, args];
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
