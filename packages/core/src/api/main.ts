import { callable, checkOptions } from "../base/check.js";
import { stalledError } from "../base/errors/named.js";
import { lifetime } from "../base/process/lifetime.js";
import { foreignListenerCount, ownListener } from "../base/process/signals.js";
import { readEnvironmentSecrets } from "../base/text/environment-secrets.js";
import { noteFatalError } from "../events/process-exit.js";
import { globalOptions } from "../output/defaults.js";
import { printFailure } from "../output/failure.js";
import { runnerChecks } from "../output/options.js";
import type { RunnerOptions } from "../types/options.js";
import { refuseGenerator } from "../work/body.js";
import { setExitStatusFor } from "../work/exit-status.js";
import { type IdleWatcher, idleMonitor } from "../work/idle.js";
import { crash, isAnyRootWaiting, stopReason, stopServices } from "../work/roots.js";

/**
 * Runs a script's top level. If `fn` throws, prints the error unless a task has shown it, sets
 * `process.exitCode`, stops the services that have no parent, and resolves.
 * `options` say where and how that error is printed.
 * An uncaught error meanwhile cancels the tasks, lets their clean-ups run, and ends the process with 1.
 * @example
 * await main(() => wrap("Build", build));
 */
export function main(fn: () => unknown, options?: RunnerOptions): Promise<void> {
  callable(fn, "argument to main");
  checkOptions(options, runnerChecks);
  const given = Object.fromEntries(Object.entries(options ?? {}).filter(([, value]) => value !== undefined));
  return runMain(fn, given);
}

async function runMain(fn: () => unknown, options: RunnerOptions): Promise<void> {
  const print = (error: unknown): void => {
    readEnvironmentSecrets();
    if (error !== stopReason()) printFailure(error, [globalOptions().defaults, options]);
  };
  const fail = (error: unknown): void => {
    if (error !== stopReason()) noteFatalError(error);
    print(error);
    setExitStatusFor(error);
  };
  const onUncaught = (error: unknown): void => {
    // A program with a listener of its own decides for itself. Of nested calls of `main`, the outermost acts.
    const isOutermost = process.listeners("uncaughtException")[0] === onUncaught;
    if (!isOutermost || foreignListenerCount("uncaughtException") > 0) return;
    noteFatalError(error);
    // Last, so that it stands under the tasks that it stopped.
    lifetime().onExit(() => print(error));
    crash();
  };
  process.on("uncaughtException", ownListener(onUncaught));
  // For a promise that is lost outside any task. One that is lost inside a task fails that task instead.
  const watcher: IdleWatcher = {
    isWaiting: () => !isAnyRootWaiting() && !process.exitCode,
    onStall: () => void fail(stalledError("The script")),
  };
  idleMonitor().add(watcher);
  try {
    refuseGenerator(fn);
    await fn();
  } catch (error) {
    fail(error);
    // They would keep the process alive, and a CI job would hang where it should fail.
    await stopServices();
  }
  idleMonitor().remove(watcher);
  if (!stopReason()) process.off("uncaughtException", onUncaught);
}
