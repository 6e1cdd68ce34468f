import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { constants } from "node:os";
import { resolve } from "node:path";
import { isInService } from "tasklight/adapter";
import type { Call } from "../call.js";
import type { Command } from "../command.js";
import type { Exit } from "../errors.js";
import { withNestingOnlyInto } from "./environment.js";
import { closeAll, readerOf, takePipes } from "./pipes.js";
import { shellScript } from "./shell.js";

type Spawn = (file: string, args: readonly string[], options: SpawnOptions) => ChildProcess;

const STDIN = { empty: "ignore", open: "pipe", input: "pipe", inherit: "inherit" } as const;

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
export interface Spawned extends Pick<ChildProcess, "stdout" | "stderr"> {
  child: ChildProcess;
}

/** `file` is the descriptor to give the command as its stdout, in place of a pipe. */
export function spawnCommand(start: Spawn, call: Call, file: number | undefined): Spawned {
  const { cwd, shell, interactive, realPipes } = call.command;
  const [program, args] = programAndArgs(call.command);
  const stdin = stdinOf(call);
  const output = interactive ? "inherit" : "pipe";
  const hasFile = file !== undefined;
  const wantsPipes = (realPipes || hasFile) && !interactive;
  // `input` stays on a socket: opening a FIFO whose writer has finished would block for ever.
  const [err, out, open] = wantsPipes ? takePipes(stdin === "open" ? 3 : 2) : [];
  let child: ChildProcess | undefined;
  try {
    child = start(program, args, {
      cwd,
      env: hasFile ? withNestingOnlyInto(err?.write, call.env) : call.env,
      shell,
      stdio: [open?.read ?? STDIN[stdin], file ?? out?.write ?? output, err?.write ?? output],
      // A process group of its own can be signalled as a whole, and does not get the terminal's Ctrl-C as well
      // as our signal. It loses /dev/tty, though, and on Windows it would open a console window.
      detached: !interactive && process.platform !== "win32",
      windowsHide: !interactive,
    });
  } finally {
    closeAll([open?.read, out?.write, err?.write]);
    if (child?.pid === undefined) closeAll([open?.write, out?.read, err?.read]);
  }
  if (!out || !err || child.pid === undefined) return { child, stdout: child.stdout, stderr: child.stderr };
  if (open) child.on("exit", () => closeAll([open.write]));
  if (hasFile) closeAll([out.read]);
  return { child, stdout: hasFile ? null : readerOf(out), stderr: readerOf(err) };
}

function stdinOf({ task, command: { input, stdin, interactive } }: Call): keyof typeof STDIN {
  if (input !== undefined) return "input";
  if (interactive) return stdin ?? "inherit";
  // The watchers of esbuild and Tailwind, among others, take the end of stdin as the order to stop.
  return stdin ?? (isInService(task) ? "open" : "empty");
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
