import { isObject, peek } from "../base/values.js";

// Habits from listr2 and ora that would do nothing here, and so let a ported program pass without doing its work.

export const OBSERVABLE_ADVICE =
  "The function returned an Observable, which Tasklight does not subscribe to, so its work may not have run. Return observable.forEach(t.log) instead.";

export const ASSIGNMENT_ADVICE = {
  text: "Assigning text on a task does nothing. Assign its title, or call status(text).",
  output: "Assigning output on a task does nothing. Call log(line).",
};

/** A Redis client or a Redux store has `subscribe` too, hence the other tests. Only a Subject can say that it is observed. */
export function isUnwatchedObservable(value: unknown): boolean {
  if (!isObject(value) || typeof peek(value, "subscribe") !== "function") return false;
  const marks = ["@@observable", peek(Symbol, "observable") as symbol];
  const isObservable = marks.some((mark) => peek(value, mark)) && peek(value, "forEach") !== undefined;
  return isObservable && !peek(value, "observed") && !peek(peek(value, "observers"), "length");
}
