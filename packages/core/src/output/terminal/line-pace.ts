import { Budget } from "./budget.js";

/** So many lines with no lull between them are a flood. */
const FLOOD_LINES = 256;
const LULL_MS = 2;
/** In a flood a write would hardly ever be the last before a block, so it has to be worth making for its size. */
const FLOOD_WRITE_SIZE = 4096;

/** Decides which lines are written at once, in case the caller blocks next, and which wait to be batched. */
export class LinePace {
  readonly #budget = new Budget(64, LULL_MS);
  #streak = 0;
  #lastAt = 0;

  get isFlood(): boolean {
    return this.#streak >= FLOOD_LINES;
  }

  /** `queued` is the number of characters that would be written. */
  isDue(now: number, queued: number): boolean {
    const gap = now - this.#lastAt;
    if (gap === 0 && this.isFlood) return false;
    this.#streak = gap >= LULL_MS ? 0 : this.#streak + 1;
    this.#lastAt = now;
    return this.#budget.take(now) && (!this.isFlood || queued >= FLOOD_WRITE_SIZE);
  }
}
