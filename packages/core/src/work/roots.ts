import { abortError, CUT_SHORT } from "../base/errors/named.js";
import { lifetime } from "../base/process/lifetime.js";
import { shared } from "../base/shared.js";
import { afterPoll } from "../base/time.js";
import { Children } from "./children.js";
import { currentAttempt, currentTask, stopTracking } from "./context.js";
import { exitAfterCrash, markProcessFailed } from "./exit-status.js";
import { type IdleWatcher, idleMonitor } from "./idle.js";
import { breakStall, isAnythingWaiting } from "./stall.js";
import type { Abort, Work } from "./types.js";

interface Root {
  onSignal: ((reason: Error, isHandled: boolean) => void) | undefined;
  /** It is a detached task. Its caller is a task too, which has to go on to its own end even while the process is ending. */
  isInsideTask: boolean;
}

/** The top-level work of the process: a signal cancels it, an exit ends it, and an empty event loop is its stall. */
class Roots implements IdleWatcher {
  readonly #all = new Map<Work, Root>();
  /** The work that each call of `stopServices` still waits for. */
  readonly #draining = new Set<Children>();
  /** Set once an uncaught error is ending the process. */
  #crash: Error | undefined;
  #expectsMore = false;

  /** Why the process is ending, if it is. */
  get stopReason(): Error | undefined {
    return this.#crash ?? lifetime().stopReason;
  }

  get isStoppingServices(): boolean {
    return this.#draining.size > 0;
  }

  /** Gives the reason that the work must not start, if the process is ending. */
  add(work: Work, watchesSignals: boolean): Abort | undefined {
    if (this.#all.size === 0) {
      lifetime().onExit(this.#haltAll);
      idleMonitor().add(this);
    }
    const reason = watchesSignals ? this.stopReason : this.#crash;
    // Work that a clean-up starts is part of the shutdown, and must be allowed to finish.
    const isCleanup = reason !== undefined && currentAttempt()?.cleanupOf !== undefined;
    const onSignal: Root["onSignal"] =
      watchesSignals && !isCleanup ? (why, isHandled) => work.cancel(signalAbort(why, isHandled)) : undefined;
    this.#all.set(work, { onSignal, isInsideTask: currentTask() !== undefined });
    if (onSignal) lifetime().watch(onSignal);
    return reason && !isCleanup ? signalAbort(reason, false) : undefined;
  }

  /**
   * Calls `then` unless the process is ending. In that case top-level code does not go on, just as it would not without
   * Tasklight; a rejection there would print a stack and replace the exit status.
   */
  remove(work: Work, then: () => void): void {
    const { onSignal, isInsideTask } = this.#all.get(work) ?? {};
    this.#all.delete(work);
    if (this.#all.size === 0) {
      if (!this.#expectsMore) this.#stopWatchingExit();
      if (this.#crash) afterPoll(this.#exitIfDone);
    }
    if (this.isStoppingServices) for (const remaining of this.#draining) remaining.remove(work);
    if (!onSignal) {
      if (!this.#crash || isInsideTask) then();
      return;
    }
    lifetime().unwatch(onSignal, () => {
      if (this.#all.size === 0) lifetime().succession.whenOver(this.#stopTrackingIfEmpty);
      if (!this.stopReason || isInsideTask) then();
    });
  }

  /** Keeps its listeners until `later` calls back. Each of a server's requests would otherwise add and remove them. */
  expectMore(later: (then: () => void) => void): void {
    if (this.#expectsMore) return;
    this.#expectsMore = true;
    later(() => {
      this.#expectsMore = false;
      if (this.#all.size === 0) this.#stopWatchingExit();
    });
  }

  /** Stops the services that have no parent as a parent would: last first, once the work that may use them has ended. */
  async stopServices(): Promise<void> {
    const works = [...this.#all.keys()].filter(({ openEnded }) => openEnded !== "handle");
    if (!works.some(({ openEnded }) => openEnded === "service")) return;
    const remaining = new Children();
    for (const work of works) remaining.add(work);
    this.#draining.add(remaining);
    await new Promise<void>((resolve) => remaining.drain(resolve));
    this.#draining.delete(remaining);
  }

  /** Cancels all work, lets its clean-ups run, and ends the process. */
  crash(): void {
    if (this.#crash) return;
    this.#crash = abortError("Stopped by an uncaught error");
    const abort = signalAbort(this.#crash, false);
    for (const work of [...this.#all.keys()]) work.cancel(abort);
    this.#exitIfDone();
  }

  isWaiting(): boolean {
    const works = [...this.#all.keys()];
    return works.some(({ openEnded }) => !openEnded) || isAnythingWaiting(works);
  }

  onStall(): boolean {
    if (breakStall([...this.#all.keys()])) return true;
    // What waits is no task's body, so there is nothing to fail. The exit will show the work as canceled.
    markProcessFailed();
    return false;
  }

  #stopWatchingExit(): void {
    lifetime().offExit(this.#haltAll);
    lifetime().succession.whenOver(this.#stopWatchingIfEmpty);
  }

  readonly #stopWatchingIfEmpty = (): void => {
    if (this.#all.size === 0) idleMonitor().remove(this);
  };

  readonly #stopTrackingIfEmpty = (): void => {
    if (this.#all.size === 0) stopTracking();
  };

  readonly #exitIfDone = (): void => {
    if (this.#all.size === 0) exitAfterCrash();
  };

  readonly #haltAll = (): void => {
    const reason = abortError("The process exited");
    if (isAnythingWaiting([...this.#all.keys()])) Object.assign(reason, { code: CUT_SHORT });
    // Not a copy: a task that a hook starts meanwhile has to end too.
    for (const work of this.#all.keys()) {
      try {
        work.halt(reason);
      } catch {
        // The other roots still have lines to write and processes to stop.
      }
    }
  };
}

/** With the program's own handler the process goes on, so a body that was not waited for would run beside what comes next. */
function signalAbort(reason: Error, isHandled: boolean): Abort {
  return {
    reason,
    cause: "signal",
    wait: isHandled ? "always" : "ifSignalReadOrCleanups",
    isVisible: isHandled,
  };
}

export const roots: () => Roots = shared("roots", () => new Roots());
