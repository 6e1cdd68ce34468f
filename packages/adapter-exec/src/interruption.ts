import type { Failure } from "./errors.js";
import { ignore } from "./system.js";

/** The first thing that goes wrong from outside a command: a cancel, its time-out, or a fault in its input or output. */
export class Interruption {
  failure: Failure | undefined;
  /** The outcome is decided, so that nothing interrupts any more. */
  isTooLate = false;
  readonly raised: Promise<Failure>;
  #onRaised: (failure: Failure) => void = ignore;

  /** `stop` is called at once, whereas those who wait for `raised` hear of it later. */
  constructor(stop: (failure: Failure) => void) {
    this.raised = new Promise((resolve) => {
      this.#onRaised = (failure) => {
        stop(failure);
        resolve(failure);
      };
    });
  }

  raise(failure: Failure): void {
    if (this.failure || this.isTooLate) return;
    this.failure = failure;
    this.#onRaised(failure);
  }

  /** Waits for `promise`, or until there is an interruption. */
  race(promise: Promise<unknown>): Promise<unknown> {
    return Promise.race([promise, this.raised]);
  }
}
