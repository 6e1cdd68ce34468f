import { ignore, isObject, isThenable, peek } from "../base/values.js";
import type { Attempt } from "./attempt.js";
import { enter } from "./context.js";
import type { Body, Outcome } from "./types.js";

// biome-ignore lint/suspicious/noThenProperty: a promise that follows it never settles.
const NEVER = { then: ignore };
const UNWATCHED_OBSERVABLE =
  "The function returned an Observable that nothing subscribed to, so its work has not run. Await observable.forEach(t.log), or return { value: observable } to pass it on.";

/** Calls an attempt's body, and tells the attempt how it ended: at once if it is synchronous. */
export function callBody(attempt: Attempt, body: Body): void {
  const resolveCaller = attempt.task.owner?.resolveCaller;
  const end = (result: Outcome): unknown => {
    const error = isUnwatchedObservable(result.value) && new TypeError(UNWATCHED_OBSERVABLE);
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

// Habits from listr2 and ora that would do nothing here, and so let a ported program pass without doing its work.

/** Calling a generator function runs none of it. */
export function refuseGenerator(body: unknown): undefined {
  const kind = peek(body, Symbol.toStringTag);
  if (kind !== "GeneratorFunction" && kind !== "AsyncGeneratorFunction") return;
  throw new TypeError(
    "The function is a generator, which Tasklight does not run. Use an async function, and t.log or t.progress in place of yield.",
  );
}

/** A Redis client or a Redux store has `subscribe` too, hence the other tests. Only a Subject can say that it is observed. */
function isUnwatchedObservable(value: unknown): boolean {
  if (!isObject(value) || typeof peek(value, "subscribe") !== "function") return false;
  const marks = ["@@observable", peek(Symbol, "observable") as symbol];
  const isObservable = marks.some((mark) => peek(value, mark)) && peek(value, "forEach") !== undefined;
  return isObservable && !peek(value, "observed") && !peek(peek(value, "observers"), "length");
}
