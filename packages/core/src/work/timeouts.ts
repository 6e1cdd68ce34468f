import { namedError } from "../base/errors/named.js";
import { formatElapsed } from "../base/text/units.js";
import { isObject, peek } from "../base/values.js";

const ownErrors = new WeakSet<object>();

export function timeoutError(title: string, timeout: number): Error {
  const error = namedError("TimeoutError", `Timed out after ${formatElapsed(timeout)} in "${title}"`);
  ownErrors.add(error);
  return error;
}

/**
 * Whether work that was canceled for `reason` has missed a deadline, such as that of `AbortSignal.timeout`.
 * The `timeout` option is none: it fails the task that has it, and only cancels the work below.
 */
export function isDeadline(reason: unknown): boolean {
  return isObject(reason) && peek(reason, "name") === "TimeoutError" && !ownErrors.has(reason);
}
