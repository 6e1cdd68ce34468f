import { shared } from "../base/shared.js";
import { nextMicrotask, nextTurn } from "../base/time.js";

export interface IdleWatcher {
  /** Whether it would be a stall if the process ended now. */
  isWaiting(): boolean;
  /** Returns whether that set anything going, which then needs the event loop. */
  onStall(): boolean | undefined;
}

// Tells when the event loop has run empty for good. A program may schedule more work from its own `beforeExit` listener,
// so one such event proves nothing. It takes two quiet ones in a row: those on which the program scheduled nothing.

const watchers = new Set<IdleWatcher>();
let round = 0;
let wasQuiet = false;

function add(watcher: IdleWatcher): void {
  // In front, so that it can compare what is scheduled before and after the program's listeners.
  if (watchers.size === 0) process.prependListener("beforeExit", onBeforeExit);
  watchers.add(watcher);
}

function remove(watcher: IdleWatcher): void {
  if (!watchers.delete(watcher) || watchers.size > 0) return;
  process.off("beforeExit", onBeforeExit);
  wasQuiet = false;
}

function onBeforeExit(): void {
  const before = scheduledCount();
  round++;
  // Count again after the program's listeners and their microtasks, but before the loop goes on.
  nextMicrotask(() => process.nextTick(() => judge(scheduledCount() <= before)));
}

function judge(isQuiet: boolean): void {
  const waiting = [...watchers].find((watcher) => watcher.isWaiting());
  if (!waiting) return;
  const isStall = isQuiet && wasQuiet;
  wasQuiet = isQuiet && !isStall;
  if (!isStall || waiting.onStall()) goRoundAgain(round);
}

/** Keeps the loop alive for one more turn, so that Node emits `beforeExit` again. */
function goRoundAgain(lastRound: number): void {
  const onProgramBusy = (): void => {
    if (round === lastRound) wasQuiet = false;
  };
  // The count misses some work, such as a stream that was resumed. An unreferenced callback shows it, since that
  // runs before the next `beforeExit` only if the program is keeping the loop alive.
  nextTurn(() => nextTurn(onProgramBusy).unref());
}

function scheduledCount(): number {
  return process.getActiveResourcesInfo?.().length ?? 0;
}

/** All copies of this release use the first one's, or each would take the other's callback for the program's. */
export const idleMonitor: () => Record<"add" | "remove", typeof add> = shared("idle", () => ({
  add,
  remove,
}));
