import { checkOptions } from "../base/check.js";
import type { Defaults, RunnerOptions } from "../types/options.js";
import type { CreateGroup, Runner, Start, Wrap } from "../types/runner.js";
import { createGroup } from "../work/group/group.js";
import { startTask, wrapTask } from "../work/task/launch.js";
import { runMain } from "../work/task/main.js";
import { topLevel } from "../work/task/place.js";
import { defaultsChecks } from "./checks.js";
import type { Caller } from "./scope.js";

function bind(caller: Caller): Runner {
  return {
    wrap: ((...args: unknown[]) => wrapTask(caller, args)) as Wrap,
    group: (...args: unknown[]) => createGroup(caller, args),
    start: (title, options) => startTask(caller, title, options),
  };
}

const defaultRunner = bind(topLevel);

export const wrap: Wrap = defaultRunner.wrap;
export const group: CreateGroup = defaultRunner.group;
/** Starts a task for code that has no callback to wrap. The holder ends it. */
export const start: Start = defaultRunner.start;

/** Gives a `wrap`, `group` and `start` with their own defaults, apart from those of `configure`. */
export function createRunner(options?: Defaults): Runner {
  checkOptions(options, defaultsChecks);
  return bind({ defaults: { ...options }, isRunner: true });
}

/** Sets defaults for the top-level functions. Options left out keep their value; `undefined` clears one. */
export function configure(options: Defaults): void {
  checkOptions(options, defaultsChecks);
  topLevel.defaults = { ...topLevel.defaults, ...options };
}

/**
 * Runs a script's top level. If `fn` throws, prints the error unless a task has shown it, sets
 * `process.exitCode`, and resolves. `options` say where and how that error is printed.
 */
export function main(fn: () => unknown, options?: RunnerOptions): Promise<void> {
  return runMain(fn, options);
}
