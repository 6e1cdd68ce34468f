import { shared } from "../base/shared.js";
import { nextMicrotask, nextTurn } from "../base/time.js";

export interface IdleWatcher {
  /** Whether it would be a stall if the process ended now. */
  isWaiting(): boolean;
  /** Returns whether that set anything going, which then needs the event loop. */
  onStall(): boolean;
}

/**
 * Tells when the event loop has run empty for good. One `beforeExit` does not show that, since a program may carry on
 * from its own listener any number of times. So it takes two in a row on which the program scheduled nothing.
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
    // A tick that is asked for in a microtask runs once all microtasks have, and before the loop goes on.
    nextMicrotask(() => process.nextTick(() => this.#judge(scheduledCount() <= before)));
  };

  #judge(isQuiet: boolean): void {
    const waiting = [...this.#watchers].find((watcher) => watcher.isWaiting());
    if (!waiting) return;
    const isStall = isQuiet && this.#wasQuiet;
    this.#wasQuiet = isQuiet && !isStall;
    if (isStall && !waiting.onStall()) return;
    // The first callback brings another `beforeExit`. The second keeps nothing alive, so it runs in this round only if
    // the program does, as by resuming a stream, which the count does not show.
    const round = this.#round;
    nextTurn(() =>
      nextTurn(() => {
        if (round === this.#round) this.#wasQuiet = false;
      }).unref(),
    );
  }
}

function scheduledCount(): number {
  return process.getActiveResourcesInfo?.().length ?? 0;
}

/** One for the process, or each would take the other's callback for the program's. */
export const idleMonitor: () => IdleMonitor = shared("idle", () => new IdleMonitor());
