const SAMPLE_MS = 200;
/** Ten seconds of steady work, and as many items of slow work. */
const MAX_SAMPLES = 50;
/** Work has stalled once it has been quiet for this long, and for three times its longest pause so far. */
const STALL_MS = 3000;
/** A first step this many times faster than what follows was done before: a resumed download. */
const RESUMED = 10;

interface Sample {
  time: number;
  done: number;
}

/** Counts a second, or for how long nothing has moved. */
export type Pace = { rate: number } | { stalledMs: number };

/** Measures pace over the latest changes, however far apart, so that slow items and bunches even out. */
export class RateMeter {
  #samples: Sample[] = [];
  #time = 0;
  #done = 0;
  #firstAt: number;

  /** `since` is when the work began. */
  constructor(since: number) {
    this.#firstAt = since;
  }

  record(done: number, time: number): void {
    const last = this.#samples.at(-1);
    if (last && done === this.#done) return;
    if (!last || done < this.#done) {
      // Work that reports as each item ends spent the time until then on its first.
      const isFirstItem = !last && done === 1;
      if (!isFirstItem) this.#firstAt = time;
      this.#samples = [{ time: this.#firstAt, done: isFirstItem ? 0 : done }];
    }
    this.#time = time;
    this.#done = done;
    const previous = this.#samples.at(-1) as Sample;
    // What comes in the first moment was there already.
    if (time - this.#firstAt < SAMPLE_MS) this.#samples[0] = { time, done };
    else if (time - previous.time >= SAMPLE_MS && this.#samples.push({ time, done }) > MAX_SAMPLES)
      this.#samples.shift();
  }

  paceAt(now: number): Pace | undefined {
    const samples = this.#samples;
    const [first, second] = samples;
    if (!first || !second) return undefined;
    const pauses = samples.slice(1).map(({ time }, index) => time - (samples[index] as Sample).time);
    const quietMs = now - this.#time;
    if (quietMs > Math.max(STALL_MS, 3 * Math.max(...pauses))) return { stalledMs: quietMs };
    const latest = { time: this.#time, done: this.#done };
    const isResumed = samples.length > 2 && rateOf(first, second) > RESUMED * rateOf(second, latest);
    return { rate: rateOf(isResumed ? second : first, latest) };
  }
}

function rateOf(from: Sample, to: Sample): number {
  return ((to.done - from.done) / (to.time - from.time)) * 1000;
}
