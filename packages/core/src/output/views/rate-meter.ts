const SAMPLE_MS = 200;
/** A sample this old has lost about two thirds of its weight. */
const MEMORY_MS = 4000;

/** A smoothed rate that follows real changes within seconds but ignores jitter. */
export class RateMeter {
  #time: number | undefined;
  #done = 0;
  #average = 0;
  #weight = 0;

  /** Counts a second, or `undefined` before the first sample. */
  get rate(): number | undefined {
    // Dividing by the weight so far removes the pull of the initial zero.
    return this.#weight > 0 ? this.#average / this.#weight : undefined;
  }

  record(done: number, time: number): void {
    if (this.#time === undefined || done < this.#done || time < this.#time) {
      this.#average = 0;
      this.#weight = 0;
    } else {
      const span = time - this.#time;
      if (span < SAMPLE_MS) return;
      const kept = Math.exp(-span / MEMORY_MS);
      this.#average = this.#average * kept + ((done - this.#done) / span) * 1000 * (1 - kept);
      this.#weight = this.#weight * kept + (1 - kept);
    }
    this.#time = time;
    this.#done = done;
  }
}
