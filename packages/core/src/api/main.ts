import { callable, checkOptions } from "../base/check.js";
import { lifetime } from "../base/process/lifetime.js";
import { peek } from "../base/values.js";
import { chosen } from "../output/defaults.js";
import { printFailure } from "../output/failure.js";
import { runnerChecks } from "../output/options.js";
import type { RunnerOptions } from "../types/options.js";
import { roots } from "../work/roots.js";

/**
 * Runs a script's top level. If `fn` throws, prints the error unless a task has shown it, sets
 * `process.exitCode`, and resolves. `options` say where and how that error is printed.
 * An uncaught error meanwhile cancels the tasks, lets their clean-ups run, and ends the process with 1.
 * @example
 * await main(() => wrap("Build", build));
 */
export function main(fn: () => unknown, options?: RunnerOptions): Promise<void> {
  callable(fn, "argument to main");
  checkOptions(options, runnerChecks);
  const given = Object.fromEntries(Object.entries(options ?? {}).filter(([, value]) => value !== undefined));
  const print = (error: unknown): void => printFailure(error, [chosen.defaults, given]);

  const onUncaught = (error: unknown): void => {
    // A program with a listener of its own decides for itself.
    if (!process.listeners("uncaughtException").every((listener) => GUARD in listener)) return;
    if (process.listeners("uncaughtException")[0] !== onUncaught) return;
    // Last, so that it stands under the tasks that it stopped.
    if (error !== roots().stopReason) lifetime().onExit(() => print(error));
    roots().crash();
  };
  process.on("uncaughtException", Object.assign(onUncaught, { [GUARD]: true }));

  return (async () => {
    try {
      await fn();
    } catch (error) {
      if (error !== roots().stopReason) print(error);
      process.exitCode = exitCodeFor(error);
    } finally {
      if (!roots().stopReason) process.off("uncaughtException", onUncaught);
    }
  })();
}

/** Marks the listener of a `main`, of which several may be nested. */
const GUARD = Symbol.for("tasklight.main");

/** An exit status is one byte, and a failure must never come out as 0. */
function exitCodeFor(error: unknown): number {
  const code = peek(error, "exitCode");
  return typeof code === "number" && Number.isInteger(code) && code > 0 && code < 256 ? code : 1;
}
