import { abortError, CUT_SHORT } from "../base/errors/named.js";
import { lifetime } from "../base/process/lifetime.js";
import { shared } from "../base/shared.js";
import { afterPoll } from "../base/time.js";
import { Children } from "./children.js";
import { context, currentAttempt, currentTask } from "./context.js";
import { markProcessFailed } from "./exit-status.js";
import { idleMonitor } from "./idle.js";
import { breakStall, isAnythingWaiting } from "./stall.js";
import type { Abort, Work } from "./types.js";

// The top-level work of the process: a signal cancels it, an exit ends it, and an empty event loop is its stall.

interface Root {
  onSignal: ((reason: Error, isHandled: boolean) => void) | undefined;
  /** It is a detached task. Its caller is a task too, which has to go on to its own end even while the process is ending. */
  isInsideTask: boolean;
}

const state = shared("roots", () => ({
  all: new Map<Work, Root>(),
  /** The work that each call of `stopServices` still waits for. */
  draining: new Set<Children>(),
  /** Set once an uncaught error is ending the process. */
  crash: undefined as Error | undefined,
  expectsMore: false,
  // The first copy's listeners, so that any copy can remove them.
  haltAll,
  idleWatcher: { isWaiting: isAnyRootWaiting, onStall },
}));

/** Why the process is ending, if it is. */
export function stopReason(): Error | undefined {
  return state().crash ?? lifetime().stopReason;
}

/** Gives the reason that the work must not start, if the process is ending. */
export function addRoot(work: Work, watchesSignals: boolean): Abort | undefined {
  const { all, crash, haltAll, idleWatcher } = state();
  if (all.size === 0) {
    lifetime().onExit(haltAll);
    idleMonitor().add(idleWatcher);
  }
  const reason = watchesSignals ? stopReason() : crash;
  // Work that a clean-up starts is part of the shutdown, and must be allowed to finish.
  const isCleanup = reason !== undefined && currentAttempt()?.cleanupOf !== undefined;
  const onSignal: Root["onSignal"] =
    watchesSignals && !isCleanup ? (why, isHandled) => work.cancel(signalAbort(why, isHandled)) : undefined;
  all.set(work, { onSignal, isInsideTask: currentTask() !== undefined });
  if (onSignal) lifetime().watch(onSignal);
  return reason && !isCleanup ? signalAbort(reason, false) : undefined;
}

/**
 * Calls `then` unless the process is ending. In that case top-level code does not go on, just as it would not without
 * Tasklight; a rejection there would print a stack and replace the exit status.
 */
export function removeRoot(work: Work, then: () => void): void {
  const { all, draining, crash, expectsMore } = state();
  const { onSignal, isInsideTask } = all.get(work) ?? {};
  all.delete(work);
  if (!expectsMore) stopWatchingExit();
  if (crash) afterPoll(exitIfDone);
  if (draining.size > 0) for (const remaining of draining) remaining.remove(work);
  if (onSignal) {
    lifetime().unwatch(onSignal, () => {
      if (all.size === 0) lifetime().succession.whenOver(stopTrackingIfDone);
      if (!stopReason() || isInsideTask) then();
    });
  } else if (!crash || isInsideTask) then();
}

/** Keeps the listeners until `later` calls back. Each of a server's requests would otherwise add and remove them. */
export function expectMoreRoots(later: (then: () => void) => void): void {
  if (state().expectsMore) return;
  state().expectsMore = true;
  later(() => {
    state().expectsMore = false;
    stopWatchingExit();
  });
}

/** Stops the services that have no parent as a parent would: last first, once the work that may use them has ended. */
export async function stopServices(): Promise<void> {
  const works = roots().filter(({ openEnded }) => openEnded !== "handle");
  if (!works.some(({ openEnded }) => openEnded === "service")) return;
  const remaining = new Children();
  for (const work of works) remaining.add(work);
  state().draining.add(remaining);
  await new Promise<void>((resolve) => remaining.drain(resolve));
  state().draining.delete(remaining);
}

export function isStoppingServices(): boolean {
  return state().draining.size > 0;
}

/** Cancels all work, lets its clean-ups run, and ends the process. */
export function crash(): void {
  if (state().crash) return;
  const reason = abortError("Stopped by an uncaught error");
  state().crash = reason;
  for (const work of roots()) work.cancel(signalAbort(reason, false));
  exitIfDone();
}

export function isAnyRootWaiting(): boolean {
  return roots().some(({ openEnded }) => !openEnded) || isAnythingWaiting(roots());
}

export function onStall(): boolean {
  if (breakStall(roots())) return true;
  // What waits is no task's body, so there is nothing to fail. The exit will show the work as canceled.
  markProcessFailed();
  return false;
}

function roots(): Work[] {
  return [...state().all.keys()];
}

function stopWatchingExit(): void {
  if (state().all.size > 0) return;
  lifetime().offExit(state().haltAll);
  lifetime().succession.whenOver(stopWatchingIfDone);
}

function stopWatchingIfDone(): void {
  if (state().all.size === 0) idleMonitor().remove(state().idleWatcher);
}

/** On Node 20 and 22, context tracking slows every promise in the process, so it stops with the last task. */
function stopTrackingIfDone(): void {
  if (state().all.size === 0 && context().abandoned === 0) context().storage.disable();
}

function exitIfDone(): void {
  if (state().all.size === 0) process.exit(1);
}

function haltAll(): void {
  const reason = abortError("The process exited");
  if (isAnythingWaiting(roots())) Object.assign(reason, { code: CUT_SHORT });
  // Not a copy: a task that a hook starts meanwhile has to end too.
  for (const work of state().all.keys()) {
    try {
      work.halt(reason);
    } catch {
      // The other roots still have lines to write and processes to stop.
    }
  }
}

/** With the program's own handler the process goes on, so a body that was not waited for would run beside what comes next. */
function signalAbort(reason: Error, isHandled: boolean): Abort {
  const wait = isHandled ? "always" : "ifSignalReadOrCleanups";
  return { reason, cause: "signal", wait, isVisible: isHandled };
}
