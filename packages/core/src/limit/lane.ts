import type { LimitClaim } from "./claim.js";
import type { Limiter } from "./limiter.js";

/**
 * A queue of the tasks that want the same limits. None of them can start before the first, so the scheduler looks only at
 * that one, and its work does not grow with the number that wait. It is a linked list, since any of them may be canceled.
 */
export class Lane {
  readonly wanted: readonly Limiter[];
  /** The callers of these tasks have a place in a limit. */
  readonly isUnderHolder: boolean;
  first: LimitClaim;
  #last: LimitClaim;

  private constructor(first: LimitClaim, isUnderHolder: boolean) {
    this.wanted = first.limiters;
    this.isUnderHolder = isUnderHolder;
    this.first = this.#last = first;
    for (const limiter of this.wanted) limiter.addLane(this);
  }

  /** Puts `claim` in its lane, in the order of asking, and gives that lane. */
  static add(claim: LimitClaim, isUnderHolder: boolean): Lane {
    const lane = claim.limiters
      .at(-1)
      ?.lanes.find((other) => areSame(other.wanted, claim.limiters) && other.isUnderHolder === isUnderHolder);
    if (!lane) return new Lane(claim, isUnderHolder);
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
    } else if (behind) this.#setFirst(behind);
    else for (const limiter of this.wanted) limiter.removeLane(this);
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
    else this.#setFirst(claim);
  }

  /** A limit lists its lanes by the order of their first tasks. */
  #setFirst(claim: LimitClaim): void {
    this.first = claim;
    for (const limiter of this.wanted) {
      if (limiter.lanes.length === 1) continue;
      limiter.removeLane(this);
      limiter.addLane(this);
    }
  }
}

function areSame(some: readonly Limiter[], others: readonly Limiter[]): boolean {
  return some.length === others.length && some.every((limiter, index) => limiter === others[index]);
}
