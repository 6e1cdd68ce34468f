import { isObject, peek } from "../base/values.js";

// Habits from listr2 and ora that would do nothing here, and so let a ported program pass without doing its work.

/** Calling a generator function runs none of it. */
export function refuseGenerator(body: unknown): undefined {
  const kind = peek(body, Symbol.toStringTag);
  if (kind !== "GeneratorFunction" && kind !== "AsyncGeneratorFunction") return;
  throw new TypeError(
    "The function is a generator, which Tasklight does not run. Use an async function, and t.log or t.progress in place of yield.",
  );
}

export function observableError(value: unknown): TypeError | undefined {
  if (!isUnwatchedObservable(value)) return undefined;
  return new TypeError(
    "The function returned an Observable that nothing subscribed to, so its work has not run. Await observable.forEach(t.log), or return { value: observable } to pass it on.",
  );
}

/** A Redis client or a Redux store has `subscribe` too, hence the other tests. Only a Subject can say that it is observed. */
function isUnwatchedObservable(value: unknown): boolean {
  if (!isObject(value) || typeof peek(value, "subscribe") !== "function") return false;
  const marks = ["@@observable", peek(Symbol, "observable") as symbol];
  const isObservable = marks.some((mark) => peek(value, mark)) && peek(value, "forEach") !== undefined;
  return isObservable && !peek(value, "observed") && !peek(peek(value, "observers"), "length");
}
