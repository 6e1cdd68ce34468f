import { beforeFatalSignal } from "tasklight/adapter";
import type { Terminator } from "./terminator.js";
import { startWatchdog, watchCommand } from "./watchdog.js";

/** How long an exiting process blocks, so that its commands can remove their lock files. */
const EXIT_WAIT_MS = 500;
/** And then for SIGKILL to act, so that nothing writes to the terminal after it has been restored. */
const KILLED_WAIT_MS = 100;
const POLL_MS = 5;

/** Each running command, with what to do once it has gone. */
const running = new Map<Terminator, () => void>();
let removeSignalHook: (() => void) | undefined;

/** Call it before a command starts, or a signal could end the process between that and `endOnExit`. */
export function prepareForExit(): void {
  startWatchdog();
  if (removeSignalHook) return;
  // In front of Tasklight's own listener, which would treat the exit as a second signal and kill at once.
  process.prependListener("exit", endTogether);
  removeSignalHook = beforeFatalSignal(haltCommands);
}

/** Ends a command if this process ends first, and then calls `onGone` if it can. Returns the function that cancels this. */
export function endOnExit(terminator: Terminator, onGone: () => void): () => void {
  const unwatch = watchCommand(terminator.child.pid as number, terminator.killSignal);
  running.set(terminator, () => {
    unwatch();
    onGone();
  });
  return () => void (running.delete(terminator) && unwatch());
}

export function stopListeningIfIdle(): void {
  if (running.size > 0) return;
  process.off("exit", endTogether);
  removeSignalHook?.();
  removeSignalHook = undefined;
}

/** For a process that is dying by a signal. A command that was already asked to stop has had its chance, and is killed at once. */
export function haltCommands(): void {
  for (const terminator of running.keys()) if (terminator.gone) terminator.shortenDeadline(0);
  endTogether();
}

/** Blocks until every command has gone. They share the wait, and a later call finds none. */
function endTogether(): void {
  const commands = new Map(running);
  running.clear();
  stopListeningIfIdle();

  let left = [...commands.keys()];
  for (const terminator of left) terminator.shortenDeadline(EXIT_WAIT_MS);
  const giveUpAt = performance.now() + EXIT_WAIT_MS + KILLED_WAIT_MS;
  while (left.length > 0) {
    // Read before the round, so that the last one is late enough to kill, however slow the machine is.
    const isLastRound = performance.now() >= giveUpAt;
    left = left.filter((terminator) => terminator.signalIfDue());
    if (isLastRound) break;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  }
  for (const onGone of commands.values()) onGone();
}
