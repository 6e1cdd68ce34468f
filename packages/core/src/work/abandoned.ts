import { type after, monotonicNow, onceWithin } from "../base/time.js";

/** The bodies at or below one attempt that are still running, though their attempts have gone on without them. */
export class AbandonedBodies {
  /** Those of the parent's attempt, which include these. */
  readonly #above: AbandonedBodies | undefined;
  /** When the last of their graces ends, on the monotonic clock. */
  #graceEndsAt: number = -Infinity;
  #count = 0;
  readonly #listeners: (() => void)[] = [];

  constructor(above: AbandonedBodies | undefined) {
    this.#above = above;
  }

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  add(graceEndsAt: number): void {
    this.#count++;
    this.#graceEndsAt = Math.max(this.#graceEndsAt, graceEndsAt);
    this.#above?.add(graceEndsAt);
  }

  remove(): void {
    if (--this.#count === 0) for (const listener of this.#listeners.splice(0)) listener();
    this.#above?.remove();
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
