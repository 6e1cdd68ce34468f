import { ExecError, exec } from "@tasklight/adapter-exec";
import type { Task } from "tasklight";
import type { InternalOptions } from "../../../adapter-exec/src/types.js";
import type { Item } from "./resolve.js";
import { type ShellCommand, scriptCommands } from "./scripts.js";

/** Runs an item in `task`. Only a script gets `scriptArgs`. `onExit` hears of the exit that decides the item's outcome. */
export async function runItem(
  task: Task,
  item: Item,
  options: InternalOptions,
  scriptArgs: readonly string[] = [],
): Promise<void> {
  const commands: ShellCommand[] =
    "script" in item ? scriptCommands(item.script, scriptArgs) : [{ line: item.commandLine }];
  for (const command of commands) {
    const { line, args, shell = true, cwd, env, name = item.title } = command;
    const onExit = (exitCode: number): void => {
      if (exitCode !== 0 || command === commands.at(-1)) options.onExit?.(exitCode);
    };
    const merged: InternalOptions = { ...options, shell, cwd, env: { ...options.env, ...env }, onExit };
    try {
      await exec(task, line, args, merged);
    } catch (error) {
      throw error instanceof ExecError && error.exitCode !== undefined ? renamed(error, name) : error;
    }
  }
}

/** `exec` names the line's first word, and the user knows the item by its title. */
function renamed(error: ExecError, name: string): ExecError {
  const { command, args, stdout, stderr, truncated, exitCode, signal, cause } = error;
  const message = `${name} ${signal ? `was killed by ${signal}` : `exited with code ${exitCode}`}`;
  return new ExecError(message, { command, args, stdout, stderr, truncated, exitCode, signal, cause });
}
