import type { Attempt } from "./attempt.js";
import { context } from "./context.js";

/** Counts the body of `attempt` as still running, there and in each attempt above. Returns what to call when it ends. */
export function countAbandoned(attempt: Attempt, stoppedAt: number): () => void {
  const counts: AbandonedBodies[] = [];
  // The body of a service is not meant to end, so no slot or limit waits for it.
  let at = attempt.task.openEnded ? undefined : attempt.bodyAttempt;
  for (; at; at = at.task.parent?.attempt) counts.push(at.addAbandoned(stoppedAt));
  context().abandoned++;
  return () => {
    context().abandoned--;
    for (const count of counts) count.remove();
  };
}

/** The bodies at or below one attempt that are still running, though their attempts have gone on without them. */
export class AbandonedBodies {
  /** When the latest of them was told to stop, on the monotonic clock. */
  stoppedAt: number = -Infinity;
  #count = 0;
  readonly #listeners: (() => void)[] = [];

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  add(stoppedAt: number): void {
    this.#count++;
    this.stoppedAt = Math.max(this.stoppedAt, stoppedAt);
  }

  remove(): void {
    if (--this.#count === 0) for (const listener of this.#listeners.splice(0)) listener();
  }

  whenEmpty(listener: () => void): void {
    if (this.isEmpty) listener();
    else this.#listeners.push(listener);
  }
}
