import { beforeFatalSignal } from "tasklight/adapter";
import type { Terminator } from "./terminator.js";

/** How long an exiting process blocks, so that its commands can remove their lock files. */
const EXIT_WAIT_MS = 500;
/** And then for SIGKILL to act, so that nothing writes to the terminal after it has been restored. */
const KILLED_WAIT_MS = 100;
const POLL_MS = 5;

/** Each running command, with what to do once it has gone. */
const running = new Map<Terminator, () => void>();

let removeSignalHook: (() => void) | undefined;

/** Ends a command if this process exits or dies by a signal, and then calls `onGone`. Returns the function that cancels this. */
export function endOnExit(terminator: Terminator, onGone: () => void): () => void {
  if (running.size === 0) {
    // In front of Tasklight's own listener, which would treat the exit as a second signal and kill at once.
    process.prependListener("exit", onExit);
    removeSignalHook = beforeFatalSignal(haltCommands);
  }
  running.set(terminator, onGone);
  return () => {
    if (running.delete(terminator) && running.size === 0) stopListening();
  };
}

/** Listens for signals while `start` runs, or one could end the process between a command's start and `endOnExit`. */
export function withSignalsDeferred<T>(start: () => T): T {
  const removeHook = beforeFatalSignal(() => {});
  try {
    return start();
  } finally {
    removeHook();
  }
}

function stopListening(): void {
  process.off("exit", onExit);
  removeSignalHook?.();
  removeSignalHook = undefined;
}

/** For a process that is dying by a signal. A command that was already asked to stop has had its chance, and is killed at once. */
export function haltCommands(): void {
  endTogether((terminator) => (terminator.isEnding ? 0 : EXIT_WAIT_MS));
}

function onExit(): void {
  endTogether(() => EXIT_WAIT_MS);
}

/** Blocks until every command has gone. They share the wait, and a later call finds none. */
function endTogether(timeFor: (terminator: Terminator) => number): void {
  const commands = new Map(running);
  running.clear();
  stopListening();

  let left = [...commands.keys()];
  for (const terminator of left) terminator.shortenDeadline(timeFor(terminator));
  const giveUpAt = performance.now() + EXIT_WAIT_MS + KILLED_WAIT_MS;
  while (left.length > 0) {
    // Read before the round, so that the last one is late enough to kill, however slow the machine is.
    const isLastRound = performance.now() >= giveUpAt;
    left = left.filter((terminator) => terminator.step());
    if (isLastRound) break;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  }
  for (const onGone of commands.values()) onGone();
}
