import { shared } from "../base/shared.js";
import { after } from "../base/time.js";
import { ignore, isThenable, peek } from "../base/values.js";
import type { Plugin, Task } from "../types/task.js";
import { notice } from "./terminal/terminal.js";

const FLUSH_LIMIT_MS = 10_000;

const reported = new WeakSet<object>();

/** How many renderers, plugins and hooks are running. Their code is no part of the task whose event they handle. */
export const outputCalls = shared("output calls", () => ({ depth: 0 }));

/** Tells once of a renderer, plugin or hook that threw. It goes on being called, and the task goes on too. */
export function reportFault(culprit: object, error: unknown): void {
  if (reported.has(culprit)) return;
  reported.add(culprit);
  const name = peek(culprit, "name");
  const kind = typeof culprit === "function" ? "hook" : "renderer or plugin";
  notice(`${typeof name === "string" && name ? `the ${kind} "${name}"` : `a ${kind}`} threw`, error);
}

/** Calls user code, and reports what it throws or rejects with. Returns a promise if the code did. */
export function guarded(culprit: object, call: () => unknown): Promise<void> | undefined {
  outputCalls().depth++;
  try {
    const result = call();
    return isThenable(result) ? watchResult(culprit, result) : undefined;
  } catch (error) {
    return void reportFault(culprit, error);
  } finally {
    outputCalls().depth--;
  }
}

export function watchResult(culprit: object, result: unknown): Promise<void> {
  return Promise.resolve(result).then(ignore, (error) => reportFault(culprit, error));
}

/** Resolves when plugins have flushed, or have had long enough. */
export function withinLimit(flushing: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const cancel = after(FLUSH_LIMIT_MS, () => {
      notice(`gave up waiting for a plugin to flush after ${FLUSH_LIMIT_MS / 1000} s`);
      resolve();
    });
    flushing.then(cancel).then(resolve);
  });
}

/** Whatever the plugins from `index` on do, `fn` runs exactly once, and its own result or error is what comes out. */
export function insidePlugins<T>(
  plugins: readonly Plugin[],
  task: Task,
  fn: (task: Task) => T,
  index = 0,
): T {
  const plugin = plugins[index];
  if (!plugin) return fn(task);
  let end: "returned" | "threw" | undefined;
  let result: unknown;
  const run = (): T => {
    try {
      if (!end) result = insidePlugins(plugins, task, fn, index + 1);
      end ??= "returned";
    } catch (error) {
      result = error;
      end = "threw";
    }
    if (end === "threw") throw result;
    return result as T;
  };
  try {
    const returned = plugin.around?.(task, run);
    // An async `around` passes the body's rejection on in a promise of its own, which nobody else holds.
    if (returned !== result && returned instanceof Promise) {
      returned.catch(async (error) => {
        const [body] = await Promise.allSettled([Promise.resolve().then(run)]);
        if (body.status === "fulfilled" || body.reason !== error) reportFault(plugin, error);
      });
    }
  } catch (error) {
    if (end !== "threw" || error !== result) reportFault(plugin, error);
  }
  return run();
}
