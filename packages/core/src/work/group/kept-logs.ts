import type { Tail } from "../../base/text/tail.js";

/** In characters. */
const LIMIT = 16 * 2 ** 20;
/** What a line costs beyond its text. */
const LINE_COST = 32;

/** Bounds the logs that a group keeps of its finished jobs. Those of old successes go first. */
export class KeptLogs {
  readonly #ofSuccesses = new Set<Tail>();
  readonly #ofOthers = new Set<Tail>();
  #size = 0;

  add(logs: Tail, hasSucceeded: boolean): void {
    (hasSucceeded ? this.#ofSuccesses : this.#ofOthers).add(logs);
    this.#size += sizeOf(logs);
    if (this.#size <= LIMIT) return;
    // A good deal at once, so that this is rare.
    for (const tails of [this.#ofSuccesses, this.#ofOthers]) {
      const enough = tails === this.#ofSuccesses ? LIMIT * 0.75 : LIMIT;
      for (const tail of tails) {
        if (this.#size <= enough) break;
        this.#size -= sizeOf(tail);
        tails.delete(tail);
        tail.clear();
      }
    }
  }
}

function sizeOf(logs: Tail): number {
  return logs.characters + logs.size * LINE_COST;
}
