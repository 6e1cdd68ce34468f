import { namedError } from "../base/errors/named.js";
import { shared } from "../base/shared.js";
import { formatElapsed } from "../base/text/units.js";
import { Timer } from "../base/time.js";
import { isObject, peek } from "../base/values.js";

// An empty event loop proves that every task is idle, and a timer of our own must not hide that.
// So while tasks wait for each other, our time-outs do not keep the process alive.

const state = shared("timeouts", () => ({
  errors: new WeakSet<object>(),
  keepingAlive: new Set<Timer>(),
  ignored: new Set<Timer>(),
  /** How many calls of `ignoreTimeouts` are in force. */
  ignoring: 0,
}));

/** Returns the function that cancels it. */
export function startTimeout(ms: number, callback: () => void): () => void {
  const keepsAlive = state().ignoring === 0;
  const { keepingAlive, ignored } = state();
  const cancel = (): void => {
    timer.cancel();
    keepingAlive.delete(timer);
    ignored.delete(timer);
  };
  const timer = new Timer(ms, () => {
    cancel();
    // What it sets going may come to wait again.
    if (state().ignoring > 0) setTimeoutsKeepAlive(false);
    callback();
  });
  if (!keepsAlive) timer.setKeepsAlive(false);
  (keepsAlive ? keepingAlive : ignored).add(timer);
  return cancel;
}

/** Lets the event loop run empty though time-outs are pending, until the returned function is called. */
export function ignoreTimeouts(): () => void {
  state().ignoring++;
  setTimeoutsKeepAlive(false);
  return () => void state().ignoring--;
}

export function hasIgnoredTimeouts(): boolean {
  return state().ignored.size > 0;
}

/** Sets whether the pending time-outs keep the process alive. */
export function setTimeoutsKeepAlive(keepsAlive: boolean): void {
  const { keepingAlive, ignored } = state();
  const [from, to] = keepsAlive ? [ignored, keepingAlive] : [keepingAlive, ignored];
  for (const timer of from) {
    timer.setKeepsAlive(keepsAlive);
    from.delete(timer);
    to.add(timer);
  }
}

export function timeoutError(title: string, timeout: number): Error {
  const error = namedError("TimeoutError", `Timed out after ${formatElapsed(timeout)} in "${title}"`);
  state().errors.add(error);
  return error;
}

/**
 * Whether work that was canceled for `reason` has missed a deadline, such as that of `AbortSignal.timeout`.
 * The `timeout` option is none: it fails the task that has it, and only cancels the work below.
 */
export function isDeadline(reason: unknown): boolean {
  return isObject(reason) && peek(reason, "name") === "TimeoutError" && !state().errors.has(reason);
}
