import { ignore, isThenable, peek } from "../base/values.js";
import { notice } from "../output/terminal/notice.js";

const reported = new WeakSet<object>();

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
  try {
    const result = call();
    if (isThenable(result)) return watchResult(culprit, result);
  } catch (error) {
    reportFault(culprit, error);
  }
  return undefined;
}

export function watchResult(culprit: object, result: unknown): Promise<void> {
  return Promise.resolve(result).then(ignore, (error) => reportFault(culprit, error));
}
