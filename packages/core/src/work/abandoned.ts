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
