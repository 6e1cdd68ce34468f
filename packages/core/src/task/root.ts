import { abortError } from "../errors/named.js";
import { lifetime } from "../lifetime/lifetime.js";
import { currentActivity, currentTask, stopTracking } from "./context.js";
import type { Member } from "./members.js";

let liveRoots = 0;

/** Puts top-level work under the process: a signal cancels it, and an exit ends it. */
export class Root {
  readonly #onExit: () => void;
  readonly #onSignal: ((reason: Error) => void) | undefined;
  readonly #isInsideTask: boolean;

  constructor(member: Member, watchesSignals: boolean) {
    this.#isInsideTask = currentTask() !== undefined;
    this.#onExit = () => member.halt(abortError("The process exited"));
    liveRoots++;
    lifetime().onExit(this.#onExit);
    // Work that a clean-up starts is part of the shutdown, not a victim of it.
    if (!watchesSignals || (currentActivity()?.isCleanup && lifetime().stopReason)) return;
    this.#onSignal = (reason) => member.cancel({ reason, urgent: true });
    lifetime().watch(this.#onSignal);
  }

  /** The reason that this work must not start, if a signal is ending the process. */
  get refusal(): Error | undefined {
    return this.#onSignal && lifetime().stopReason;
  }

  /**
   * Calls `then` unless a signal is ending the process. Then top-level code does not go on, just as it would
   * not without Tasklight; a rejection there would print a stack and replace the signal's exit status.
   */
  leave(then: () => void): void {
    liveRoots--;
    lifetime().offExit(this.#onExit);
    if (!this.#onSignal) {
      then();
      return;
    }
    lifetime().unwatch(this.#onSignal, () => {
      if (liveRoots === 0) stopTracking();
      if (!lifetime().stopReason || this.#isInsideTask) then();
    });
  }
}
