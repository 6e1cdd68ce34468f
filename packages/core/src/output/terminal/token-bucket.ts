/** A token bucket: allows a burst, then one action each `periodMs`. */
export class TokenBucket {
  readonly #burst: number;
  readonly #periodMs: number;
  #tokens: number;
  #filledAt = 0;

  constructor(burst: number, periodMs: number) {
    this.#burst = burst;
    this.#periodMs = periodMs;
    this.#tokens = burst;
  }

  take(now: number): boolean {
    if (now !== this.#filledAt) {
      this.#tokens = Math.min(this.#burst, this.#tokens + Math.max(0, now - this.#filledAt) / this.#periodMs);
      this.#filledAt = now;
    }
    if (this.#tokens < 1) return false;
    this.#tokens--;
    return true;
  }

  /** As `take`, but a refusal empties the bucket, so calls that keep coming get nothing until they pause for a period. */
  takeIfCalm(now: number): boolean {
    if (this.take(now)) return true;
    this.#tokens = 0;
    return false;
  }
}
