import type { Task } from "tasklight";
import { NEST_VARIABLE, pluginEnv } from "tasklight/adapter";
import type { ExecOptions } from "../types.js";

/** A copy of this process's environment, changed by the task's plugins and then by the `env` option. */
export function environmentFor(
  task: Task,
  options: ExecOptions,
  mark: string | undefined,
): NodeJS.ProcessEnv {
  const env = { ...process.env };
  // The mode was meant for the tree as a whole. In the child it would count as a choice not to nest.
  if (mark) apply(env, { TASKLIGHT_MODE: undefined });
  apply(env, pluginEnv(task));
  apply(env, options.env ?? {});
  // An inherited mark never passes on: nothing here would take its events out of the output.
  apply(env, { [NEST_VARIABLE]: mark });
  return env;
}

function apply(env: NodeJS.ProcessEnv, changes: NonNullable<ExecOptions["env"]>): void {
  for (const [name, value] of Object.entries(changes)) {
    const key = process.platform === "win32" ? spellingIn(env, name) : name;
    if (value === undefined) delete env[key];
    else env[key] = value;
  }
}

/** On Windows `PATH` and `Path` are one variable. */
function spellingIn(env: NodeJS.ProcessEnv, name: string): string {
  return Object.keys(env).find((key) => key.toUpperCase() === name.toUpperCase()) ?? name;
}
