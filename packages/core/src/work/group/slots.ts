import { AsyncResource } from "node:async_hooks";
import { Timer } from "../../base/time.js";
import { ignore } from "../../base/values.js";
import type { AbandonedBodies } from "../abandoned.js";
import { loopTurns, StartPacer } from "../event-loop.js";
import { slotQueues } from "../stall.js";
import { startTimeout } from "../timeouts.js";
import { reachedFrom, type Waitable } from "../wait-graph.js";
import { watchWaits } from "../watch-waits.js";
import { IdleProbe } from "./idle-probe.js";
import { type Ticket, TicketQueue } from "./ticket.js";

/**
 * Begins tickets in order, no more at once than the concurrency. It uses a loop, so any number of synchronous jobs fits
 * on the stack. Once an empty event loop has proved a waiting job idle, that job lends its slot, but only to the jobs
 * that the group's running jobs wait for: the others keep their place in the order.
 */
export class Slots implements Waitable {
  readonly kind = "slots";
  readonly name = "a slot";
  readonly #concurrency: number;
  readonly #stopsOnFailure: boolean;
  readonly #holders = new Set<Ticket>();
  /** Each with what waits for it to have its slot again. */
  readonly #lenders = new Map<Ticket, (() => void)[]>();
  readonly #queued = new TicketQueue("queued");
  /** Those of the queued tickets that may have a lent slot. */
  readonly #needed = new TicketQueue("queued");
  /** The lenders that are ready to go on. They come first. */
  readonly #returning = new TicketQueue("returning");
  /** The id of the job that last gave up a slot. */
  #freedBy: number | undefined;
  #pauses = 0;
  #hasWaiting = false;
  /** The jobs that have ended, and whose abandoned bodies keep their slots. */
  readonly #inGrace = new Set<Ticket>();
  /** Set while tickets wait for such a slot. */
  #stopKeepingAlive: (() => void) | undefined;
  readonly #pacer = new StartPacer(() => this.#advance());
  readonly #probe: IdleProbe;

  constructor(concurrency: number, stopsOnFailure: boolean) {
    this.#concurrency = concurrency;
    this.#stopsOnFailure = stopsOnFailure;
    this.#probe = new IdleProbe(concurrency, () => this.#advance());
    watchWaits();
  }

  #hasUnlentSlot(): boolean {
    return this.#holders.size + this.#lenders.size < this.#concurrency;
  }

  blockers(): Iterable<Waitable> {
    return this.#hasUnlentSlot() ? [] : [...this.#holders, ...this.#lenders.keys()];
  }

  /** Tells whether the ticket has left the queue already. */
  add(ticket: Ticket): boolean {
    ticket.state = "queued";
    this.#queued.push(ticket);
    if (ticket.isNeeded) this.#needed.push(ticket);
    this.#advance();
    return ticket.state !== "queued";
  }

  /** Notes that a job of this group waits for `ticket`. */
  markNeeded(ticket: Ticket): void {
    if (ticket.isNeeded) return;
    ticket.isNeeded = true;
    if (ticket.state === "queued") this.#needed.push(ticket);
  }

  /** Begins a ticket now, whatever the concurrency. */
  admit(ticket: Ticket): void {
    const wasReturning = ticket.state === "returning";
    ticket.state = "holding";
    // With no bound there is nothing to count.
    if (this.#concurrency !== Infinity) this.#holders.add(ticket);
    if (wasReturning) this.#stopLending(ticket);
    else {
      ticket.startedInTurn = loopTurns();
      ticket.begin(this.#freedBy);
    }
  }

  /** Calls back, in the caller's async context, once a lender has a slot again or needs none. */
  takeBack(ticket: Ticket, then: () => void): void {
    this.#lenders.get(ticket)?.push(AsyncResource.bind(then));
    if (ticket.state === "returning") return;
    ticket.state = "returning";
    this.#returning.push(ticket);
    this.#advance();
  }

  release(ticket: Ticket): void {
    if (ticket.state === "holding") {
      this.#holders.delete(ticket);
      this.#freedBy = ticket.task?.id ?? this.#freedBy;
      this.#pacer.onEnd(ticket.startedInTurn);
    }
    ticket.state = "done";
    ticket.task?.setTicket(undefined);
    if (this.#lenders.size > 0) this.#stopLending(ticket);
    this.#advance();
  }

  /** Releases a ticket once `abandoned` have ended or had their grace. */
  releaseAfter(ticket: Ticket, abandoned: AbandonedBodies): void {
    this.#inGrace.add(ticket);
    abandoned.whenGraceIsOver(() => {
      this.#inGrace.delete(ticket);
      this.release(ticket);
    }, inBackground);
  }

  /** Begins nothing until `resume`. */
  pause(): void {
    this.#pauses++;
  }

  resume(): void {
    this.#pauses--;
    this.#advance();
  }

  /** Lets the jobs that wait for others lend their slots. */
  lend(): void {
    for (const holder of this.#holders) {
      if (!holder.task?.blockers().length) continue;
      holder.state = "lending";
      this.#holders.delete(holder);
      this.#lenders.set(holder, []);
      this.#freedBy = holder.task.id;
    }
  }

  /** Fills the lent slots, and tells whether it could. `looksFurther` also finds the jobs that are needed indirectly. */
  goOn(looksFurther: boolean): boolean {
    if (looksFurther) {
      for (const node of reachedFrom(this.#lenders.keys(), (next) => next !== this).keys())
        if ((node as Ticket).slots === this) this.markNeeded(node as Ticket);
    }
    this.#probe.onIdle();
    const canGoOn = this.#next() !== undefined;
    this.#advance();
    return canGoOn;
  }

  /** Starts a job past the concurrency, since it may be the one to settle a promise of the program's own. */
  startAny(): boolean {
    // A group that stops on failure is often a list of steps, in which Publish must not run because Test has hung.
    if (this.#stopsOnFailure) return false;
    const ticket = this.#queued.find(({ isAwaited }) => isAwaited) ?? this.#queued.first();
    if (ticket) this.admit(ticket);
    this.#advance();
    return ticket !== undefined;
  }

  #stopLending(ticket: Ticket): void {
    const waiting = this.#lenders.get(ticket) ?? [];
    this.#lenders.delete(ticket);
    for (const then of waiting) then();
  }

  #next(): Ticket | undefined {
    if (this.#holders.size >= this.#concurrency) return undefined;
    return this.#returning.first() ?? (this.#hasUnlentSlot() ? this.#queued : this.#needed).first();
  }

  #advance(): void {
    if (this.#pauses > 0) return;
    this.#pauses++;
    for (let ticket = this.#next(); ticket; ticket = this.#next()) {
      if (ticket.state === "queued" && !this.#probe.mayStart(this.#holders, this.#queued.size)) break;
      if (!this.#pacer.mayStart()) break;
      this.admit(ticket);
    }
    this.#pauses--;
    this.#updateWaiting();
  }

  /** While tickets wait, an empty event loop has to reach this queue, and a grace counts as a pending time-out. */
  #updateWaiting(): void {
    // Looking at a queue also drops the tickets that have left it.
    this.#needed.first();
    const hasWaiting = Boolean(this.#queued.first() ?? this.#returning.first());
    if (hasWaiting && this.#inGrace.size > 0) this.#stopKeepingAlive ??= startTimeout(Infinity, ignore);
    else if (this.#stopKeepingAlive) {
      this.#stopKeepingAlive();
      this.#stopKeepingAlive = undefined;
    }
    if (hasWaiting === this.#hasWaiting) return;
    this.#hasWaiting = hasWaiting;
    if (hasWaiting) slotQueues().add(this);
    else slotQueues().delete(this);
  }
}

/** As `after`, but it does not keep the process alive. */
function inBackground(ms: number, callback: () => void): () => void {
  const timer = new Timer(ms, callback);
  timer.setKeepsAlive(false);
  return () => timer.cancel();
}
