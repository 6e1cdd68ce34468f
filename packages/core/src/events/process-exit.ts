import { describeError } from "../base/errors/describe.js";
import { lifetime } from "../base/process/lifetime.js";
import { releaseKey, shared } from "../base/shared.js";
import { peek } from "../base/values.js";
import type { ProcessExit, RunEnd } from "./types.js";

// Each holds one error at most. They are lists because `undefined` can be thrown too.
const fatal = shared("fatal error", (): unknown[] => []);
const uncaught = shared("uncaught error", (): unknown[] => []);
const monitorUncaught = shared("uncaught monitor", () =>
  process.on("uncaughtExceptionMonitor", (error) => uncaught().splice(0, 1, error)),
);

/** Notes the error that made `main` fail. The first one counts. */
export function noteFatalError(error: unknown): void {
  if (fatal().length === 0) fatal().push(error);
}

/** Calls `hook` as the process ends, once its open tasks have. */
export function onProcessExit(hook: (exit: ProcessExit) => void): void {
  monitorUncaught();
  lifetime().lastOnExit(() => hook(currentExit()));
}

function currentExit(): ProcessExit {
  const time = Date.now();
  const stop = lifetime().stopReason as { exitCode: number; signal: string } | undefined;
  if (stop) return { time, status: stop.exitCode, signal: stop.signal };
  const status = Number(process.exitCode) || 0;
  const errors = [...fatal(), ...uncaught()];
  if (status === 0 || errors.length === 0) return { time, status };
  return { time, status, error: describeError(errors[0]) };
}

/** What a report plugin is told of its run as a whole, apart from the tasks. */
export interface RunListener {
  /** The run is this process. With `hearsSignals` the plugin may listen for them between tasks. */
  followProcess(hearsSignals: boolean): void;
  /** The run was a recording's. A flush follows. */
  endRecording(end: RunEnd): void;
}

/** The key of a plugin's `RunListener`. Unlike an entry in a map, it survives a copy of the plugin. */
export const RUN_LISTENER: symbol = /* @__PURE__ */ Symbol.for(/* @__PURE__ */ releaseKey("runListener"));

export function runListenersIn(plugins: readonly object[] = []): RunListener[] {
  return plugins.flatMap((plugin) => (peek(plugin, RUN_LISTENER) as RunListener | undefined) ?? []);
}

/** A plugin that `configure` or a runner holds gets every later task, so its run lasts as long as the process. */
export function reportOnProcess(defaults: { plugins?: readonly object[]; signals?: boolean }): void {
  for (const listener of runListenersIn(defaults.plugins)) listener.followProcess(defaults.signals !== false);
}
