import { shared } from "../base/shared.js";
import type { TaskNode } from "./task.js";
import type { Waitable } from "./wait-graph.js";

/** A task's wait for work that is not below it: through an `await`, or through the `after` of a job below it. */
export interface Wait extends Waitable {
  readonly task: TaskNode;
}

/** Set once the program has a bound, which waits can jam. `watch` gives the function to call when the wait ends. */
export const waitHook: () => { watch?: (wait: Wait) => () => void } = shared("waits", () => ({}));

/** Returns the function that ends it. */
export function startWait(task: TaskNode, work: Iterable<Waitable>, kind?: "await"): () => void {
  const wait: Wait = { kind, task, blockers: () => work };
  const unwatch = waitHook().watch?.(wait);
  task.countWait(wait, 1);
  return () => {
    task.countWait(wait, -1);
    unwatch?.();
  };
}
