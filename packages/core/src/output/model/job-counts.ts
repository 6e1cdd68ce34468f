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
  /** Measures only the jobs that ran, since the others take no time. */
  meter: RateMeter | undefined;
  #ran = 0;
  #firstStartAt: number | undefined;

  get ended(): number {
    return this.done + this.skipped + this.canceled;
  }

  noteStart(now: number): void {
    this.#firstStartAt ??= now;
  }

  noteFinish({ state, resumed }: FinishEvent): void {
    if (resumed) this.resumed++;
    if (state === "failed") this.failed++;
    if (state === "canceled") this.canceled++;
    else if (state === "skipped" && !resumed) this.skipped++;
    else this.done++;
  }

  measure(now: number): void {
    this.meter ??= new RateMeter(this.#firstStartAt ?? now);
    this.meter.record(++this.#ran, now);
  }
}
