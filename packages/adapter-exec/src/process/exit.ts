import type { Terminator } from "./terminator.js";

/** How long an exiting process blocks, so that its commands can remove their lock files. */
const EXIT_WAIT_MS = 500;
/** And then for SIGKILL to act, so that nothing writes to the terminal after it has been restored. */
const KILLED_WAIT_MS = 100;
const POLL_MS = 5;

/** Each running command, with what to do once it has gone. */
const running = new Map<Terminator, () => void>();

/** Ends a command if this process exits, and then calls `onGone`. Returns the function that calls that off. */
export function endOnExit(terminator: Terminator, onGone: () => void): () => void {
  // In front of Tasklight's own listener, which halts tasks just as a second signal does.
  if (running.size === 0) process.prependListener("exit", onExit);
  running.set(terminator, onGone);
  return () => {
    if (running.delete(terminator) && running.size === 0) process.off("exit", onExit);
  };
}

/** The process is dying with no `exit` event, as by a second Ctrl-C: nobody waits for what was asked to stop before. */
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
  process.off("exit", onExit);

  let left = [...commands.keys()];
  for (const terminator of left) terminator.hurry(timeFor(terminator));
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
