import { monotonicNow, Timer } from "../base/time.js";
import type { LimitOptions, Rate } from "../types/limit.js";
import type { Waitable } from "../work/wait-graph.js";
import type { LimitClaim } from "./claim.js";
import type { Lane } from "./lane.js";
import { notifyRoom } from "./scheduler.js";

let lastId = 0;
let lastFreed = 0;

/** Counts what one limit allows. The scheduler decides who gets it. */
export class Limiter implements Waitable {
  readonly kind = "limit";
  readonly id = ++lastId;
  readonly name: string;
  readonly concurrency: number;
  /** The attempts that have a place. */
  readonly holders = new Set<LimitClaim>();
  /** The lanes that wait for it, the one whose first task asked earliest first. */
  readonly lanes: Lane[] = [];
  /** The highest `order` among the claims that it has let start. */
  latestServed = 0;
  /** The id of the task that last gave back a place which others needed, and the number of that event. */
  freedBy: number | undefined;
  freedAt = 0;
  readonly #rate: Rate | undefined;
  /** The starts that are still inside the rate's window. */
  #recentStarts = 0;
  /** That of the newest start, which outlasts the others. */
  #windowTimer: Timer | undefined;
  readonly #pauses = new Set<Timer>();

  constructor({ name, concurrency = Infinity, rate }: LimitOptions) {
    this.name = name || (rate ? "a rate limit" : concurrency === 1 ? "a lock" : "a limit");
    this.concurrency = concurrency;
    this.#rate = rate && { count: rate.count, per: rate.per };
  }

  get isFull(): boolean {
    return this.holders.size >= this.concurrency || this.#recentStarts >= (this.#rate?.count ?? Infinity);
  }

  get hasRoom(): boolean {
    return !this.isFull && this.#pauses.size === 0;
  }

  /** Unless they are, a place will come free, and there is no need to search for a circle. */
  get areAllHoldersWaiting(): boolean {
    if (this.holders.size < this.concurrency) return false;
    for (const { task } of this.holders) if (!task.hasWaits) return false;
    return true;
  }

  blockers(): Iterable<Waitable> {
    return this.holders.size >= this.concurrency ? this.holders : [];
  }

  addLane(lane: Lane): void {
    this.lanes.splice(this.lanes.findLastIndex(({ first }) => first.order < lane.first.order) + 1, 0, lane);
    if (this.lanes.length === 1) this.#updateKeepAlive();
  }

  removeLane(lane: Lane): void {
    this.lanes.splice(this.lanes.indexOf(lane), 1);
    if (this.lanes.length === 0) this.#updateKeepAlive();
  }

  take(holder: LimitClaim): void {
    this.holders.add(holder);
    this.latestServed = Math.max(this.latestServed, holder.order);
    if (this.#rate) this.#recentStarts++;
  }

  giveBack(holder: LimitClaim): void {
    if (this.holders.size >= this.concurrency) {
      this.freedBy = holder.task.id;
      this.freedAt = ++lastFreed;
    }
    this.holders.delete(holder);
    notifyRoom(this);
  }

  /** Call it once the function has been called: drawing its row takes time, which would shorten the window. */
  startWindow(): void {
    if (!this.#rate) return;
    this.#windowTimer?.setKeepsAlive(false);
    this.#windowTimer = atLeast(this.#rate.per, () => {
      this.#recentStarts--;
      notifyRoom(this);
    });
    this.#updateKeepAlive();
  }

  pause(ms: number): void {
    const timer = atLeast(ms, () => {
      this.#pauses.delete(timer);
      notifyRoom(this);
    });
    this.#pauses.add(timer);
    timer.setKeepsAlive(this.lanes.length > 0);
  }

  /** Its timers keep the process running only while a task waits, so that a script ends with its last task. */
  #updateKeepAlive(): void {
    for (const timer of [this.#windowTimer, ...this.#pauses]) timer?.setKeepsAlive(this.lanes.length > 0);
  }
}

/** Node's timers count whole milliseconds, and so can fire up to one early. A fake clock is exact, or far off. */
function atLeast(ms: number, callback: () => void): Timer {
  const due = monotonicNow() + ms;
  return new Timer(ms, () => {
    const early = due - monotonicNow();
    if (early > 0.001 && early < 2) setTimeout(callback, 2);
    else callback();
  });
}
