import { type Deferred, deferred } from "./awaitable.js";
import { currentAttempt } from "./context.js";
import type { TaskNode } from "./task.js";
import type { Settlement } from "./types.js";
import { Wait } from "./wait.js";
import type { Waitable } from "./wait-graph.js";

/** What a promise stands for. */
export interface Promised {
  /** The task that the work runs under. That one waits for it in any case, as do those above it. */
  readonly parent: TaskNode | undefined;
  /** The tasks or jobs that have to end first. */
  work(): Iterable<Waitable>;
  /** The program awaits or catches the promise. `awaiter` is the task that awaits it, if one does. */
  onHandle(awaiter: TaskNode | undefined): void;
}

/** The promise that the program gets for a task, a job, a `map` or a `wait`. It notes which tasks await it. */
export class CallerPromise<T> {
  readonly deferred: Deferred<T> = deferred((isAwait) => this.#onHandle(isAwait));
  readonly #promised: Promised;
  #isSettled = false;
  #awaiters: TaskNode[] | undefined;
  #waits: Wait[] | undefined;

  constructor(promised: Promised) {
    this.#promised = promised;
  }

  /** `last` is the task whose end brought this about. */
  settle(settlement: Settlement, last: TaskNode | undefined): void {
    this.#isSettled = true;
    for (const wait of this.#waits ?? []) {
      wait.end();
      if (last)
        wait.task.report({ type: "update", id: wait.task.id, time: Date.now(), unblockedBy: last.id });
    }
    this.#settleWithSlots(settlement);
  }

  #settleWithSlots(settlement: Settlement): void {
    for (const awaiter of this.#awaiters ?? []) {
      const lent = awaiter.lentTicket();
      if (lent) return void lent.takeBack(() => this.#settleWithSlots(settlement));
    }
    if (settlement.ok) this.deferred.resolve(settlement.value as T);
    else this.deferred.reject(settlement.error);
  }

  #onHandle(isAwait: boolean): void {
    const awaiter = isAwait && !this.#isSettled ? currentAttempt()?.task : undefined;
    this.#promised.onHandle(awaiter);
    if (!awaiter) return;
    this.#awaiters ??= [];
    this.#awaiters.push(awaiter);
    for (let above = this.#promised.parent; above; above = above.parent) if (above === awaiter) return;
    this.#waits ??= [];
    this.#waits.push(new Wait(awaiter, this.#promised.work(), "await"));
  }
}
