import { currentTask, type Task, wrap } from "tasklight";
import { isTask, liveTask } from "tasklight/adapter";
import { type Command, readCommand } from "./command.js";
import { run } from "./run.js";
import type { ExecOptions, ExecResult } from "./types.js";

/** Runs a command and logs its output into the current task. Outside any task it opens its own. */
export function exec(command: string, args?: readonly string[], options?: ExecOptions): Promise<ExecResult>;
export function exec(command: string, options: ExecOptions): Promise<ExecResult>;
/** Runs a command and logs its output into `task`. */
export function exec(
  task: Task,
  command: string,
  args?: readonly string[],
  options?: ExecOptions,
): Promise<ExecResult>;
export function exec(task: Task, command: string, options: ExecOptions): Promise<ExecResult>;
export function exec(...given: unknown[]): Promise<ExecResult> {
  const named = isTask(given[0]) ? given[0] : undefined;
  const command = readCommand(named ? given.slice(1) : given);
  const chosen = named ?? currentTask();
  const task = chosen && liveTask(chosen);
  return task ? run(task, command) : runInOwnTask(command);
}

function runInOwnTask(command: Command): Promise<ExecResult> {
  const body = async (task: Task): Promise<ExecResult> => {
    const result = await run(task, command);
    if (result.exitCode !== 0) task.succeed(`exit code ${result.exitCode}`);
    return result;
  };
  return wrap(command.name, body, { signal: command.options.signal });
}
