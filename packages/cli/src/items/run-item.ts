import { ExecError, type ExecOptions, exec } from "@tasklight/adapter-exec";
import type { Task } from "tasklight";
import type { Item } from "./resolve.js";
import { scriptCommand, scriptEnvironment } from "./scripts.js";

/** Runs an item in `task`. Only a script gets `scriptArgs`. */
export async function runItem(
  task: Task,
  item: Item,
  options: ExecOptions,
  scriptArgs: readonly string[] = [],
): Promise<void> {
  try {
    if ("commandLine" in item) await exec(task, item.commandLine, { ...options, shell: true });
    else {
      const { file, args } = scriptCommand(item.script, scriptArgs);
      const env = { ...options.env, ...scriptEnvironment(item.package, item.script) };
      await exec(task, file, args, { ...options, env });
    }
  } catch (error) {
    throw error instanceof ExecError && error.exitCode !== undefined ? namedAfter(item, error) : error;
  }
}

/** `exec` names the program that it started, which for a script is only node or npm. */
function namedAfter({ title }: Item, error: ExecError): ExecError {
  const { command, args, stdout, stderr, truncated, exitCode, signal, cause } = error;
  const message = `${title} ${signal ? `was killed by ${signal}` : `exited with code ${exitCode}`}`;
  return new ExecError(message, { command, args, stdout, stderr, truncated, exitCode, signal, cause });
}
