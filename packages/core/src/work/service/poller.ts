import { describeError, errorText } from "../../base/errors/describe.js";
import { toText } from "../../base/text/format.js";
import { after } from "../../base/time.js";
import { ignore } from "../../base/values.js";

const INTERVAL_MS = 100;
/** A check that has not answered by then may still do so, but the next one no longer waits for it. */
const PATIENCE_MS = 1000;

/** Calls a check until it gives true. */
export class Poller {
  /** What the last check to answer gave or threw, for the error if the service never becomes ready. */
  lastResult = "no answer";
  readonly #check: () => unknown;
  readonly #onReady: () => void;
  #cancelTimer: () => void = ignore;
  #latest = 0;
  #isStopped = false;

  constructor(check: () => unknown, onReady: () => void) {
    this.#check = check;
    this.#onReady = onReady;
  }

  async poll(): Promise<void> {
    const number = ++this.#latest;
    this.#pollAfter(PATIENCE_MS);
    try {
      const answer = await this.#check();
      if (answer && !this.#isStopped) this.#onReady();
      this.lastResult = toText(answer);
    } catch (error) {
      this.lastResult = errorText(describeError(error)).replace(/\n\s*/g, ", ");
    }
    if (number === this.#latest) this.#pollAfter(INTERVAL_MS);
  }

  stop(): void {
    this.#isStopped = true;
    this.#cancelTimer();
  }

  #pollAfter(ms: number): void {
    this.#cancelTimer();
    if (!this.#isStopped) this.#cancelTimer = after(ms, () => void this.poll());
  }
}
