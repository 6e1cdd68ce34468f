import type { Limiter } from "./limiter.js";
import type { LimitTurn } from "./turn.js";

/** Every lane that has a waiting task, by its limits. */
export const lanes = new Map<string, Lane>();

/**
 * A queue of the tasks that want the same limits. None of them can start before the first, so the scheduler looks only at
 * that one, and its work does not grow with the number that wait. It is a linked list, since any of them may be canceled.
 */
export class Lane {
  readonly wanted: readonly Limiter[];
  /** The limits in which the callers of these tasks have a place. */
  readonly heldAbove: readonly Limiter[];
  first: LimitTurn;
  #last: LimitTurn;
  readonly #key: string;

  private constructor(key: string, first: LimitTurn, heldAbove: Limiter[]) {
    this.#key = key;
    this.wanted = first.limiters;
    this.heldAbove = heldAbove;
    this.first = this.#last = first;
    lanes.set(key, this);
    this.#list();
  }

  /** Puts `turn` at the end of its lane, and gives that lane. */
  static add(turn: LimitTurn, heldAbove: Limiter[]): Lane {
    const key = `${turn.limiters.map(({ id }) => id)}/${heldAbove.map(({ id }) => id)}`;
    const lane = lanes.get(key);
    if (!lane) return new Lane(key, turn, heldAbove);
    turn.ahead = lane.#last;
    lane.#last.behind = turn;
    lane.#last = turn;
    return lane;
  }

  get hasRoom(): boolean {
    return this.wanted.every(({ hasRoom }) => hasRoom);
  }

  /** Whether it is kept waiting by a task that asked later. */
  get wasOvertaken(): boolean {
    return this.wanted.some((limiter) => limiter.isFull && limiter.latestServed > this.first.order);
  }

  remove(turn: LimitTurn): void {
    const { ahead, behind } = turn;
    turn.ahead = turn.behind = undefined;
    if (behind) behind.ahead = ahead;
    if (ahead) {
      ahead.behind = behind;
      if (!behind) this.#last = ahead;
      return;
    }
    for (const limiter of this.wanted) limiter.lanes.splice(limiter.lanes.indexOf(this), 1);
    if (behind) {
      this.first = behind;
      this.#list();
    } else {
      lanes.delete(this.#key);
      for (const limiter of this.wanted) limiter.updateKeepAlive();
    }
  }

  #list(): void {
    for (const limiter of this.wanted) {
      const before = limiter.lanes.findLastIndex(({ first }) => first.order < this.first.order);
      limiter.lanes.splice(before + 1, 0, this);
      limiter.updateKeepAlive();
    }
  }
}
