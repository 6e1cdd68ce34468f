import type { LimitClaim } from "./claim.js";
import type { Limiter } from "./limiter.js";

/** Every lane that has a waiting task, by its limits. */
const lanes = new Map<string, Lane>();

/**
 * A queue of the tasks that want the same limits. None of them can start before the first, so the scheduler looks only at
 * that one, and its work does not grow with the number that wait. It is a linked list, since any of them may be canceled.
 */
export class Lane {
  readonly wanted: readonly Limiter[];
  /** The limits in which the callers of these tasks have a place. */
  readonly heldAbove: readonly Limiter[];
  first: LimitClaim;
  #last: LimitClaim;
  readonly #key: string;

  private constructor(key: string, first: LimitClaim, heldAbove: Limiter[]) {
    this.#key = key;
    this.wanted = first.limiters;
    this.heldAbove = heldAbove;
    this.first = this.#last = first;
    lanes.set(key, this);
    this.#list();
  }

  /** Puts `claim` in its lane, in the order of asking, and gives that lane. */
  static add(claim: LimitClaim, heldAbove: Limiter[]): Lane {
    const key = `${claim.limiters.map(({ id }) => id)}/${heldAbove.map(({ id }) => id)}`;
    const lane = lanes.get(key);
    if (!lane) return new Lane(key, claim, heldAbove);
    lane.#insert(claim);
    return lane;
  }

  get hasRoom(): boolean {
    return this.wanted.every(({ hasRoom }) => hasRoom);
  }

  /** Whether it is kept waiting by a task that asked later. */
  get wasOvertaken(): boolean {
    return this.wanted.some((limiter) => limiter.isFull && limiter.latestServed > this.first.order);
  }

  remove(claim: LimitClaim): void {
    const { ahead, behind } = claim;
    claim.ahead = claim.behind = undefined;
    if (behind) behind.ahead = ahead;
    if (ahead) {
      ahead.behind = behind;
      if (!behind) this.#last = ahead;
      return;
    }
    this.#unlist();
    if (behind) {
      this.first = behind;
      this.#list();
    } else {
      lanes.delete(this.#key);
      for (const limiter of this.wanted) limiter.updateKeepAlive();
    }
  }

  /** A new claim goes last. A retry has an old place, which is near the front. */
  #insert(claim: LimitClaim): void {
    let behind = claim.order < this.#last.order ? this.first : undefined;
    while (behind && behind.order < claim.order) behind = behind.behind;
    const ahead = behind ? behind.ahead : this.#last;
    claim.ahead = ahead;
    claim.behind = behind;
    if (behind) behind.ahead = claim;
    else this.#last = claim;
    if (ahead) ahead.behind = claim;
    else {
      this.#unlist();
      this.first = claim;
      this.#list();
    }
  }

  #unlist(): void {
    for (const limiter of this.wanted) limiter.lanes.splice(limiter.lanes.indexOf(this), 1);
  }

  #list(): void {
    for (const limiter of this.wanted) {
      const before = limiter.lanes.findLastIndex(({ first }) => first.order < this.first.order);
      limiter.lanes.splice(before + 1, 0, this);
      limiter.updateKeepAlive();
    }
  }
}
