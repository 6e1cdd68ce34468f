import { abortError } from "../../base/errors/named.js";
import { IdTable } from "../../base/id-table.js";
import { lifetime } from "../../base/process/lifetime.js";
import { currentActivity, currentTask, stopTracking } from "./context.js";
import type { Member } from "./members.js";

const live = new IdTable<Root>();
let lastId = 0;

/** One exit hook for all, since a server makes thousands of roots a second. */
function haltAll(): void {
  for (const root of live.values()) root.halt();
}

/** Puts top-level work under the process: a signal cancels it, and an exit ends it. */
export class Root {
  readonly id = ++lastId;
  #unhalted: Member | undefined;
  readonly #onSignal: ((reason: Error) => void) | undefined;
  readonly #isInsideTask: boolean;

  constructor(member: Member, watchesSignals: boolean) {
    this.#isInsideTask = watchesSignals && currentTask() !== undefined;
    this.#unhalted = member;
    live.add(this);
    lifetime().onExit(haltAll);
    // Work that a clean-up starts is part of the shutdown, not a victim of it.
    if (!watchesSignals || (currentActivity()?.isCleanup && lifetime().stopReason)) return;
    this.#onSignal = (reason) => member.cancel({ reason, urgent: true });
    lifetime().watch(this.#onSignal);
  }

  /** The reason that this work must not start, if a signal is ending the process. */
  get refusal(): Error | undefined {
    return this.#onSignal && lifetime().stopReason;
  }

  halt(): void {
    const member = this.#unhalted;
    this.#unhalted = undefined;
    try {
      member?.halt(abortError("The process exited"));
    } catch {
      // The other roots still have lines to write and processes to stop.
    }
  }

  /**
   * Calls `then` unless a signal is ending the process. Then top-level code does not go on, just as it would
   * not without Tasklight; a rejection there would print a stack and replace the signal's exit status.
   */
  leave(then: () => void): void {
    this.#unhalted = undefined;
    live.delete(this);
    if (live.size === 0) lifetime().offExit(haltAll);
    if (!this.#onSignal) {
      then();
      return;
    }
    lifetime().unwatch(this.#onSignal, () => {
      if (live.size === 0) stopTracking();
      if (!lifetime().stopReason || this.#isInsideTask) then();
    });
  }
}
