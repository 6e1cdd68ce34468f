import { afterPoll } from "../../base/time.js";
import { isStarved } from "../breathe.js";

/**
 * A queue this long is sure to need pauses for the event loop, and takes them sooner. A first pause that comes
 * after V8 has optimised the path of a job makes it throw that code away.
 */
const LONG_QUEUE = 4000;
const LONG_QUEUE_STARVED_S = 0.02;

/** Something that needs a slot. `begin` returns `false` if it no longer does. */
export interface Contender {
  /** For one that stands for several: how many are left. It stays first in the queue until the last begins. */
  readonly places?: number;
  begin(): boolean;
}

/** Starts contenders in order, no more at once than the limit, and never by recursion. */
export class Slots {
  readonly #limit: number;
  #queue: (Contender | undefined)[] = [];
  #next = 0;
  readonly #chores: (() => void)[] = [];
  #lastChore: (() => void) | undefined;
  #taken = 0;
  #blocked = 0;
  #busy = false;
  #resuming = false;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Whether a contender added now would begin before `add` returns. */
  get isFree(): boolean {
    return !this.#busy && this.#next === this.#queue.length && this.#hasRoom() && !isStarved();
  }

  add(contender: Contender): void {
    this.#queue.push(contender);
    this.#work();
  }

  /** Does something that may finish further jobs, before any more begin. */
  first(chore: () => void): void {
    this.#chores.push(chore);
    this.#work();
  }

  /** As `first`, but after the other chores and all that they lead to. */
  last(chore: () => void): void {
    this.#lastChore = chore;
    this.#work();
  }

  /** Runs `action`, and begins nothing until it is over. */
  batch(action: () => void): void {
    const wasPaused = this.pause();
    action();
    if (!wasPaused) this.resume();
  }

  /** Begins nothing until `resume`. Tells whether that was so already, in which case another will resume. */
  pause(): boolean {
    const wasBusy = this.#busy;
    this.#busy = true;
    return wasBusy;
  }

  resume(): void {
    for (;;) {
      if (this.#chores.length > 0) {
        for (const chore of this.#chores.splice(0)) chore();
        continue;
      }
      const lastChore = this.#lastChore;
      if (lastChore) {
        this.#lastChore = undefined;
        lastChore();
        continue;
      }
      const contender = this.#hasRoom() ? this.#queue[this.#next] : undefined;
      if (!contender) break;
      const places = contender.places ?? 1;
      if (isStarved(this.#queue.length + places > LONG_QUEUE ? LONG_QUEUE_STARVED_S : undefined)) {
        this.#resumeAfterPoll();
        break;
      }
      if (places === 1) this.#shift();
      this.#taken++;
      if (!contender.begin()) this.#taken--;
    }
    this.#busy = false;
  }

  /** Only while paused. */
  free(): void {
    this.#taken--;
  }

  /** Counts a slot's holder as waiting for another job of the group, or as no longer waiting. */
  setBlocked(blocked: boolean): void {
    this.#blocked += blocked ? 1 : -1;
    if (blocked) this.#work();
  }

  /** If every holder waits for a job in the queue, none would ever end, so one more may begin. */
  #hasRoom(): boolean {
    return this.#taken < this.#limit || this.#blocked === this.#taken;
  }

  #work(): void {
    if (!this.pause()) this.resume();
  }

  #shift(): void {
    this.#queue[this.#next++] = undefined;
    if (this.#next < this.#queue.length) return;
    this.#queue = [];
    this.#next = 0;
  }

  #resumeAfterPoll(): void {
    if (this.#resuming) return;
    this.#resuming = true;
    afterPoll(() => {
      this.#resuming = false;
      this.#work();
    });
  }
}
