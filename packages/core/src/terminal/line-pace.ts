import { Budget } from "./budget.js";

/** So many lines with no lull between them are a flood. */
const FLOOD_LINES = 256;
const LULL_MS = 2;

/** Decides which lines are written at once, in case the caller blocks next, and which wait to be batched. */
export class LinePace {
  readonly #budget = new Budget(64, LULL_MS);
  /** In a flood an early write would hardly ever be the last before a block, so few are worth making. */
  readonly #floodBudget = new Budget(1, 25);
  #streak = 0;
  #lastAt = 0;

  isDue(now: number): boolean {
    this.#streak = now - this.#lastAt >= LULL_MS ? 0 : this.#streak + 1;
    this.#lastAt = now;
    return this.#budget.take(now) && (this.#streak < FLOOD_LINES || this.#floodBudget.take(now));
  }
}
