import type { Readable } from "node:stream";

const QUIET_MS = 500;
const LONGEST_MS = 1000;

/**
 * Waits for the rest of an exited command's output. Something that the command started may hold the pipes open for
 * ever, so the wait also ends after a short silence, or a second of output. Time in which a pipe is paused for a slow
 * destination does not count. Each stream must be destroyed at its end.
 */
export function drain(streams: readonly Readable[]): Promise<void> | undefined {
  const open = streams.filter((stream) => !stream.destroyed);
  if (open.length === 0) return undefined;
  return new Promise((resolve) => {
    let deadline = 0;
    const finish = (): void => {
      timer.cancel();
      for (const stream of open) stream.off("data", onData).off("resume", onResume);
      resolve();
    };
    const timer = quietTimer(() => {
      if (open.every((stream) => stream.destroyed || !stream.isPaused())) finish();
    });
    const onData = (): void => {
      const left = deadline - process.uptime() * 1000;
      if (left > 0) timer.restart(Math.min(QUIET_MS, left));
    };
    const onResume = (): void => {
      deadline = process.uptime() * 1000 + LONGEST_MS;
      timer.restart(QUIET_MS);
    };
    const onEnd = (): void => {
      if (open.every((stream) => stream.destroyed)) finish();
    };
    for (const stream of open)
      stream.on("data", onData).on("resume", onResume).on("end", onEnd).on("close", onEnd);
    onResume();
  });
}

/** Calls `onQuiet` once the time given to the last `restart` has passed. It never keeps the process running. */
export function quietTimer(onQuiet: () => void): { restart(ms: number): void; cancel(): void } {
  let timer: NodeJS.Timeout | undefined;
  let check: NodeJS.Immediate | undefined;
  const cancel = (): void => {
    clearTimeout(timer);
    clearImmediate(check);
  };
  // After a blocked event loop, timers run before pipes are read. Seeing a pipe's end takes a second read.
  const afterReads = (): void => {
    check = setImmediate(() => {
      check = setImmediate(onQuiet);
    });
  };
  const restart = (ms: number): void => {
    cancel();
    timer = setTimeout(afterReads, ms).unref();
  };
  return { restart, cancel };
}
