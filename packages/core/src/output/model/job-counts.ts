import type { FinishEvent } from "../../events/types.js";
import { RateMeter } from "../views/rate-meter.js";

/** How the children of one task have ended so far. */
export class JobCounts {
  /** Every child so far, waiting ones too. */
  total = 0;
  /** Those that ran to their end, well or badly, in this run or an earlier one. */
  done = 0;
  failed = 0;
  resumed = 0;
  skipped = 0;
  canceled = 0;
  /** A group's. It measures only the jobs that ran, since the others take no time. */
  meter: RateMeter | undefined;
  #ran = 0;

  get ended(): number {
    return this.done + this.skipped + this.canceled;
  }

  noteStart(now: number): void {
    this.meter ??= new RateMeter(now);
  }

  noteFinish({ state, resumed }: FinishEvent, hasRun: boolean, now: number): void {
    if (resumed) this.resumed++;
    if (state === "failed") this.failed++;
    if (state === "canceled") this.canceled++;
    else if (state === "skipped" && !resumed) this.skipped++;
    else this.done++;
    if (hasRun) this.meter?.record(++this.#ran, now);
  }
}
