import { abortError } from "../base/errors/named.js";
import { lifetime } from "../base/process/lifetime.js";
import { shared } from "../base/shared.js";
import { afterPoll, nextTurn } from "../base/time.js";
import { ignore } from "../base/values.js";
import { currentAttempt, currentTask, stopTracking } from "./context.js";
import { breakStall } from "./stall.js";
import type { Abort, Work } from "./types.js";

interface Root {
  onSignal: ((reason: Error, isHandled: boolean) => void) | undefined;
  /** A detached task's caller is a task, which has to go on to its own end. */
  isInsideTask: boolean;
}

/** The top-level work of the process: a signal cancels it, an exit ends it, and an empty event loop is its stall. */
class Roots {
  readonly #all = new Map<Work, Root>();
  /** Set once an uncaught error is ending the process. */
  #crash: Error | undefined;
  #hasBeenIdle = false;

  /** Why the process is ending, if it is. */
  get stopReason(): Error | undefined {
    return this.#crash ?? lifetime().stopReason;
  }

  /** Whether any task is waiting for something. */
  get isWaiting(): boolean {
    return breakStall([...this.#all.keys()], true);
  }

  /** Gives the reason that the work must not start, if the process is ending. */
  add(work: Work, watchesSignals: boolean): Abort | undefined {
    if (this.#all.size === 0) {
      lifetime().onExit(this.#haltAll);
      process.on("beforeExit", this.#onIdle);
    }
    const reason = watchesSignals ? this.stopReason : this.#crash;
    // Work that a clean-up starts is part of the shutdown, not a victim of it.
    const isCleanup = reason !== undefined && currentAttempt()?.cleanupOf !== undefined;
    const onSignal = watchesSignals && !isCleanup ? cancelOnSignal(work) : undefined;
    this.#all.set(work, { onSignal, isInsideTask: currentTask() !== undefined });
    if (onSignal) lifetime().watch(onSignal);
    return reason && !isCleanup ? { reason, cause: "signal", wait: "ifSignalReadOrCleanups" } : undefined;
  }

  /**
   * Calls `then` unless the process is ending. Then top-level code does not go on, just as it would not without
   * Tasklight; a rejection there would print a stack and replace the exit status.
   */
  remove(work: Work, then: () => void): void {
    const { onSignal, isInsideTask } = this.#all.get(work) ?? {};
    this.#all.delete(work);
    if (this.#all.size === 0) {
      lifetime().offExit(this.#haltAll);
      process.off("beforeExit", this.#onIdle);
      if (this.#crash) afterPoll(this.#exitIfDone);
    }
    if (!onSignal) {
      if (!this.#crash || isInsideTask) then();
      return;
    }
    lifetime().unwatch(onSignal, () => {
      if (this.#all.size === 0) stopTracking();
      if (!this.stopReason || isInsideTask) then();
    });
  }

  /** Cancels all work, lets its clean-ups run, and exits with 1. */
  crash(): void {
    if (this.#crash) return;
    const reason = abortError("Stopped by an uncaught error");
    this.#crash = reason;
    for (const work of [...this.#all.keys()])
      work.cancel({ reason, cause: "signal", wait: "ifSignalReadOrCleanups" });
    this.#exitIfDone();
  }

  readonly #exitIfDone = (): void => {
    if (this.#all.size === 0) process.exit(1);
  };

  readonly #haltAll = (): void => {
    const reason = abortError("The process exited");
    // Not a copy: a task that a hook starts meanwhile has to end too.
    for (const work of this.#all.keys()) {
      try {
        work.halt(reason);
      } catch {
        // The other roots still have lines to write and processes to stop.
      }
    }
  };

  /** Acts every second time, so that the program's own `beforeExit` listeners have had their chance. */
  readonly #onIdle = (): void => {
    const roots = [...this.#all.keys()];
    this.#hasBeenIdle = !this.#hasBeenIdle;
    if (breakStall(roots, this.#hasBeenIdle)) nextTurn(ignore);
    else if (roots.some((work) => !work.lasting)) process.exitCode ||= 1;
  };
}

/** With the program's own handler a second signal does not end the process, so it ends the waiting. */
function cancelOnSignal(work: Work): Root["onSignal"] {
  let hasHeard = false;
  return (reason, isHandled) => {
    const wait = !isHandled ? "ifSignalReadOrCleanups" : hasHeard ? "never" : "always";
    hasHeard = true;
    work.cancel({ reason, cause: "signal", wait });
  };
}

export const roots: () => Roots = shared("roots.2", () => new Roots());
