import { currentTask, type Task, wrap } from "tasklight";
import { isTask, liveTask } from "tasklight/adapter";
import { readCommand } from "./command.js";
import { run } from "./run.js";
import type { AnyResult, ExecEncoding, ExecOptions, ResultFor } from "./types.js";

/** Runs a command and logs its output into the current task. Outside any task it opens its own. */
export function exec<Encoding extends ExecEncoding = "utf8">(
  command: string,
  args?: readonly string[],
  options?: ExecOptions<Encoding>,
): Promise<ResultFor<Encoding>>;
/** Runs a command that has no arguments, or a `shell` script, and logs its output into the current task. */
export function exec<Encoding extends ExecEncoding = "utf8">(
  command: string,
  options: ExecOptions<Encoding>,
): Promise<ResultFor<Encoding>>;
/** Runs a command and logs its output into `task`. */
export function exec<Encoding extends ExecEncoding = "utf8">(
  task: Task,
  command: string,
  args?: readonly string[],
  options?: ExecOptions<Encoding>,
): Promise<ResultFor<Encoding>>;
/** Runs a command that has no arguments, or a `shell` script, and logs its output into `task`. */
export function exec<Encoding extends ExecEncoding = "utf8">(
  task: Task,
  command: string,
  options: ExecOptions<Encoding>,
): Promise<ResultFor<Encoding>>;
export function exec(...given: unknown[]): Promise<AnyResult> {
  const named = isTask(given[0]) ? given[0] : undefined;
  const command = readCommand(named ? given.slice(1) : given);
  const chosen = named ?? currentTask();
  const task = chosen && liveTask(chosen);
  if (task) return run(task, command);
  const body = async (own: Task): Promise<AnyResult> => {
    const result = await run(own, command);
    if (result.exitCode !== 0) own.succeed(`exit code ${result.exitCode}`);
    return result;
  };
  return wrap(command.name, body, { signal: command.signal });
}
