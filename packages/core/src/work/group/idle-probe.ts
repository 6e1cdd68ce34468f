import { realTimeout } from "../../base/time.js";
import type { Ticket } from "./ticket.js";

/**
 * A job lends its slot only when the event loop runs empty, and a long queue never lets it: with seven of eight jobs
 * awaiting that queue, it would go through the last slot one job at a time. So such a group stops starting jobs for
 * about as long as one takes. If something else keeps the loop busy, it goes on, and tries half as often.
 */
export class IdleProbe {
  readonly #concurrency: number;
  readonly #holders: ReadonlySet<Ticket>;
  readonly #resume: () => void;
  #starts = 0;
  #startsPerTry: number;
  #lastEnded: Ticket | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(concurrency: number, holders: ReadonlySet<Ticket>, resume: () => void) {
    this.#concurrency = this.#startsPerTry = concurrency;
    this.#holders = holders;
    this.#resume = resume;
  }

  onEnd(ticket: Ticket): void {
    this.#lastEnded = ticket;
  }

  mayStart(queueLength: number): boolean {
    if (this.#timer) return false;
    if (++this.#starts <= this.#startsPerTry) return true;
    this.#starts = 0;
    if (queueLength < 2 * this.#concurrency || !this.#lastEnded) return true;
    let awaiting = 0;
    for (const { ownGroupAwaits } of this.#holders) if (ownGroupAwaits > 0) awaiting++;
    if (awaiting * 4 < this.#concurrency) return true;
    const jobMs = (process.uptime() - this.#lastEnded.startedAt) * 1000;
    this.#startsPerTry *= 2;
    this.#timer = realTimeout(this.#giveUp, 2 * jobMs + 2).unref();
    return false;
  }

  onIdle(): void {
    this.#timer?.close();
    this.#timer = undefined;
    this.#starts = 0;
    this.#startsPerTry = this.#concurrency;
  }

  readonly #giveUp = (): void => {
    this.#timer = undefined;
    this.#resume();
  };
}
