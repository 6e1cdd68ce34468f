import { shared } from "../base/shared.js";
import { nextMicrotask, nextTurn } from "../base/time.js";

export interface IdleWatcher {
  /** Whether it would be a stall if the process ended now. */
  isWaiting(): boolean;
  /** Returns whether that set anything going, which then needs the event loop. */
  onStall(): boolean | undefined;
}

/**
 * Tells when the event loop has run empty for good. A program may schedule more work from its own `beforeExit` listener,
 * so one such event proves nothing. It takes two quiet ones in a row: those on which the program scheduled nothing.
 */
class IdleMonitor {
  readonly #watchers = new Set<IdleWatcher>();
  #round = 0;
  #wasQuiet = false;

  add(watcher: IdleWatcher): void {
    // In front, so that it can compare what is scheduled before and after the program's listeners.
    if (this.#watchers.size === 0) process.prependListener("beforeExit", this.#onBeforeExit);
    this.#watchers.add(watcher);
  }

  remove(watcher: IdleWatcher): void {
    if (!this.#watchers.delete(watcher) || this.#watchers.size > 0) return;
    process.off("beforeExit", this.#onBeforeExit);
    this.#wasQuiet = false;
  }

  readonly #onBeforeExit = (): void => {
    const before = scheduledCount();
    this.#round++;
    // Count again after the program's listeners and their microtasks, but before the loop goes on.
    nextMicrotask(() => process.nextTick(() => this.#judge(scheduledCount() <= before)));
  };

  #judge(isQuiet: boolean): void {
    const waiting = [...this.#watchers].find((watcher) => watcher.isWaiting());
    if (!waiting) return;
    const isStall = isQuiet && this.#wasQuiet;
    this.#wasQuiet = isQuiet && !isStall;
    if (!isStall || waiting.onStall()) this.#goRoundAgain();
  }

  /** Keeps the loop alive for one more turn, so that Node emits `beforeExit` again. */
  #goRoundAgain(): void {
    const round = this.#round;
    const onProgramBusy = (): void => {
      if (round === this.#round) this.#wasQuiet = false;
    };
    // The count misses some work, such as a stream that was resumed. An unreferenced callback shows it, since that
    // runs before the next `beforeExit` only if the program is keeping the loop alive.
    nextTurn(() => nextTurn(onProgramBusy).unref());
  }
}

function scheduledCount(): number {
  return process.getActiveResourcesInfo?.().length ?? 0;
}

/** One for the process, or each would take the other's callback for the program's. */
export const idleMonitor: () => IdleMonitor = shared("idle", () => new IdleMonitor());
