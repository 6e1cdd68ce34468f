import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import type { Command } from "../command.js";

type Spawn = (file: string, args: readonly string[], options: SpawnOptions) => ChildProcess;

/** Windows needs cross-spawn for `.cmd` shims and shebangs. Nothing else pays for loading it. */
export function loadSpawn(): Spawn | Promise<Spawn> {
  return process.platform === "win32" ? import("cross-spawn").then((module) => module.default) : spawn;
}

export function spawnCommand(start: Spawn, command: Command, env: NodeJS.ProcessEnv): ChildProcess {
  const { file, args } = command;
  const { cwd, shell, input, interactive = false } = command.options;
  const output = interactive ? "inherit" : "pipe";
  const noInput = interactive ? "inherit" : "ignore";
  const options: SpawnOptions = {
    cwd,
    env,
    shell,
    stdio: [input === undefined ? noInput : "pipe", output, output],
    // A process group of its own can be signalled as a whole, and does not get the terminal's Ctrl-C as well
    // as our signal. It loses /dev/tty, though, and on Windows it would open a console window.
    detached: !interactive && process.platform !== "win32",
    windowsHide: !interactive,
  };
  // Node would join them in the same way, but from version 24 it warns about it.
  return shell ? start([file, ...args].join(" "), [], options) : start(file, args, options);
}
