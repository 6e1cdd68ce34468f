import { checkOptions } from "../base/check.js";
import { chosen } from "../output/defaults.js";
import type { Defaults } from "../types/options.js";
import type { CreateGroup, Runner, Start, Wrap } from "../types/runner.js";
import { defaultsChecks } from "./checks.js";
import { createGroup } from "./group.js";
import { startTask, wrapTask } from "./tasks.js";

export const wrap: Wrap = ((...args: unknown[]) => wrapTask(args)) as Wrap;
export const group: CreateGroup = (...args: unknown[]) => createGroup(args);
/** Starts a task for code that has no callback to wrap. The holder ends it. */
export const start: Start = (title, options) => startTask(title, options);

/** Gives a `wrap`, `group` and `start` with their own defaults, apart from those of `configure`. */
export function createRunner(options?: Defaults): Runner {
  checkOptions(options, defaultsChecks);
  const runner = { ...options };
  return {
    wrap: ((...args: unknown[]) => wrapTask(args, runner)) as Wrap,
    group: (...args: unknown[]) => createGroup(args, runner),
    start: (title, startOptions) => startTask(title, startOptions, runner),
  };
}

/** Sets defaults for the top-level functions. Options left out keep their value; `undefined` clears one. */
export function configure(options: Defaults): void {
  checkOptions(options, defaultsChecks);
  chosen.defaults = { ...chosen.defaults, ...options };
}
