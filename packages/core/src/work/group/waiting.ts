import { type Deferred, deferred } from "../awaitable.js";
import { currentAttempt } from "../context.js";
import type { TaskNode } from "../task.js";
import type { Ticket } from "./slots.js";

/** The jobs that cannot end before `node` has: itself, if it is one, and those above it. */
export function enclosingJobs(task: TaskNode | undefined): Ticket[] {
  const tickets: Ticket[] = [];
  for (let at = task; at; at = at.parent) if (at.owner?.ticket) tickets.push(at.owner.ticket);
  return tickets;
}

/** A promise for the end of `jobs`. Whichever job awaits it is known to wait for them, until it settles. */
export function promiseFor<T>(jobs: Iterable<Ticket>, onHandle: () => void): Deferred<T> {
  let undos: (() => void)[] | undefined = [];
  const { promise, resolve, reject } = deferred<T>((isAwait) => {
    onHandle();
    if (!isAwait || !undos) return;
    for (const waiter of enclosingJobs(currentAttempt()?.task)) undos.push(waiter.need(jobs));
  });
  const settling =
    <Value>(settle: (value: Value) => void) =>
    (value: Value): void => {
      for (const undo of undos ?? []) undo();
      undos = undefined;
      settle(value);
    };
  return { promise, resolve: settling(resolve), reject: settling(reject) };
}
