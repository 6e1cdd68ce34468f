import { realTimeout, uptimeMs } from "../../base/time.js";
import type { Ticket } from "./ticket.js";

/**
 * A job lends its slot only when the event loop runs empty, and a long queue never lets it: with seven of eight jobs
 * awaiting that queue, it would go through the last slot one job at a time. So such a group stops starting jobs for
 * about as long as one takes. If something else keeps the loop busy, it goes on, and tries half as often.
 */
export class IdleProbe {
  readonly #concurrency: number;
  readonly #resume: () => void;
  #starts = 0;
  #startsPerTry: number;
  /** When the first of those starts was, by `uptimeMs`. */
  #since = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(concurrency: number, resume: () => void) {
    this.#concurrency = this.#startsPerTry = concurrency;
    this.#resume = resume;
  }

  mayStart(holders: ReadonlySet<Ticket>, queueLength: number): boolean {
    if (this.#timer) return false;
    if (queueLength < 2 * this.#concurrency) this.#starts = 0;
    else if (this.#starts++ === 0) this.#since = uptimeMs();
    if (this.#starts <= this.#startsPerTry) return true;
    this.#starts = 0;
    let awaiting = 0;
    for (const { awaitsOwnGroup, task } of holders) if (awaitsOwnGroup && task?.hasWaits) awaiting++;
    if (awaiting * 4 < this.#concurrency) return true;
    const msPerStart = (uptimeMs() - this.#since) / this.#startsPerTry;
    this.#startsPerTry *= 2;
    this.#timer = realTimeout(this.#giveUp, 2 * msPerStart * (this.#concurrency - awaiting) + 2).unref();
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
