import { type after, monotonicNow, onceWithin } from "../base/time.js";
import type { Attempt } from "./attempt.js";
import { context } from "./context.js";

/** Counts the body of `attempt` as still running, there and in each attempt above. Returns what to call when it ends. */
export function countAbandoned(attempt: Attempt, graceEndsAt: number): () => void {
  const counts: AbandonedBodies[] = [];
  // The body of a service is not meant to end, so no slot or limit waits for it.
  let at = attempt.task.openEnded ? undefined : attempt.bodyAttempt;
  for (; at; at = at.task.parent?.attempt) counts.push(at.addAbandoned(graceEndsAt));
  context().abandoned++;
  return () => {
    context().abandoned--;
    for (const count of counts) count.remove();
  };
}

/** The bodies at or below one attempt that are still running, though their attempts have gone on without them. */
export class AbandonedBodies {
  /** When the last of their graces ends, on the monotonic clock. */
  #graceEndsAt: number = -Infinity;
  #count = 0;
  readonly #listeners: (() => void)[] = [];

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  add(graceEndsAt: number): void {
    this.#count++;
    this.#graceEndsAt = Math.max(this.#graceEndsAt, graceEndsAt);
  }

  remove(): void {
    if (--this.#count === 0) for (const listener of this.#listeners.splice(0)) listener();
  }

  whenEmpty(listener: () => void): void {
    if (this.isEmpty) listener();
    else this.#listeners.push(listener);
  }

  /** Calls back once they have ended or had their grace. `startTimer` gives the function that cancels its timer. */
  whenGraceIsOver(listener: () => void, startTimer: typeof after): void {
    const left = this.#graceEndsAt - monotonicNow();
    if (this.isEmpty || left <= 0) listener();
    else this.whenEmpty(onceWithin(left, listener, startTimer));
  }
}
