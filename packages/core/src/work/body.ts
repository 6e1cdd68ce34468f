import { ignore, isThenable } from "../base/values.js";
import type { Attempt } from "./attempt.js";
import { enter } from "./context.js";
import { observableError, refuseGenerator } from "./porting.js";
import type { Body, Outcome } from "./types.js";

// biome-ignore lint/suspicious/noThenProperty: a promise that follows it never settles.
const NEVER = { then: ignore };

/** Calls an attempt's body, and tells the attempt how it ended: at once if it is synchronous. */
export function callBody(attempt: Attempt, body: Body): void {
  const resolveCaller = attempt.task.owner?.resolveCaller;
  const end = (result: Outcome): unknown => {
    const error = observableError(result.value);
    attempt.onBodyEnd(error ? { state: "failed", error } : result);
    return resolveCaller && NEVER;
  };
  let returned: unknown;
  try {
    refuseGenerator(body);
    returned = enter(attempt, (handle) => {
      const value = body(handle);
      // A thenable becomes a promise in here, so that a lazy one starts its work inside the task.
      return isThenable(value) ? Promise.resolve(value) : value;
    });
  } catch (error) {
    end({ state: "failed", error });
    return;
  }
  if (!(returned instanceof Promise)) {
    end({ state: "succeeded", value: returned });
    return;
  }
  const ended = returned.then(
    (value) => end({ state: "succeeded", value }),
    (error) => end({ state: "failed", error }),
  );
  // V8 finds the async callers for an error's stack by following each promise to its listener. `ended` never settles,
  // so this listener never runs; it is only there to lead V8 from the body to whoever awaits the task.
  if (resolveCaller) ended.then(resolveCaller);
}
