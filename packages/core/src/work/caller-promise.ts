import { type Deferred, deferred } from "./awaitable.js";
import { currentAttempt } from "./context.js";
import type { TaskNode } from "./task.js";
import { type Outcome, rejects } from "./types.js";
import { startWait, type Waitable } from "./wait-graph.js";

/** The promise that the program gets for a task, a job, a `map` or a `wait`. */
export interface CallerPromise<T> extends Pick<Deferred<T>, "promise" | "resolve"> {
  /** `last` is the task whose end brought this about. */
  settle(outcome: Outcome, last: TaskNode | undefined): void;
}

/**
 * Makes the promise for the end of `work`, which runs under `parent`, and notes which tasks await it.
 * `onHandle` is called when the program awaits or catches it, with the task that awaits it if one does.
 */
export function callerPromise<T>(
  work: Iterable<Waitable>,
  parent: TaskNode | undefined,
  onHandle: (awaiter: TaskNode | undefined) => void,
): CallerPromise<T> {
  let isSettled = false;
  const awaiters: { task: TaskNode; endWait: (() => void) | undefined }[] = [];
  const { promise, resolve, reject } = deferred<T>((isAwait) => {
    const task = isAwait && !isSettled ? currentAttempt()?.task : undefined;
    onHandle(task);
    // The tasks above the work wait for it in any case.
    if (task)
      awaiters.push({ task, endWait: parent?.isWithin(task) ? undefined : startWait(task, work, "await") });
  });

  function settle(outcome: Outcome, last: TaskNode | undefined): void {
    isSettled = true;
    for (const { task, endWait } of awaiters) {
      endWait?.();
      if (endWait && last)
        task.report({ type: "update", id: task.id, time: Date.now(), unblockedBy: last.id });
    }
    settleWithSlots(outcome);
  }

  function settleWithSlots(outcome: Outcome): void {
    for (const { task } of awaiters) {
      const lent = task.lentTicket();
      if (lent) return void lent.slots.takeBack(lent, () => settleWithSlots(outcome));
    }
    if (rejects(outcome)) reject(outcome.error);
    else resolve(outcome.value as T);
  }

  return { promise, resolve, settle };
}
