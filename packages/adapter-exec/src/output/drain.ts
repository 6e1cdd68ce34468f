import type { Readable } from "node:stream";

const QUIET_MS = 500;
const LONGEST_MS = 1000;

/**
 * Waits for the rest of an exited command's output. Something that the command started may hold the pipes open for
 * ever, so the wait also ends after a short silence, or a second of output. Time in which a pipe is paused for a slow
 * destination does not count.
 */
export function drain(streams: readonly Readable[]): Promise<void> {
  const open = new Set(streams.filter(isOpen));
  if (open.size === 0) return Promise.resolve();
  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(silence);
      clearTimeout(limit);
      for (const stream of streams) stream.off("data", onData).off("resume", onResume);
      resolve();
    };
    const finishUnlessPaused = (): void => {
      if (![...open].some((stream) => stream.isPaused())) finish();
    };
    let check: NodeJS.Immediate | undefined;
    // After a blocked event loop, timers run before pipes are read. Seeing a pipe's end takes a second read.
    const giveUp = (): void => {
      clearImmediate(check);
      check = setImmediate(() => {
        check = setImmediate(finishUnlessPaused);
      });
    };
    const silence = setTimeout(giveUp, QUIET_MS);
    const limit = setTimeout(giveUp, LONGEST_MS);
    const onData = (): void => void silence.refresh();
    const onResume = (): void => {
      clearImmediate(check);
      silence.refresh();
      limit.refresh();
    };
    for (const stream of open) {
      const onEnd = (): void => void (open.delete(stream) && open.size === 0 && finish());
      stream.on("data", onData).on("resume", onResume).once("end", onEnd).once("close", onEnd);
    }
  });
}

/** Whether more may come. */
export function isOpen(stream: Readable): boolean {
  return !stream.readableEnded && !stream.destroyed;
}

/** Calls `onQuiet` once `ms` have passed since the last `restart`. It never keeps the process running. */
export function quietTimer(ms: number, onQuiet: () => void): { restart(): void; cancel(): void } {
  let timer: NodeJS.Timeout | undefined;
  let check: NodeJS.Immediate | undefined;
  const cancel = (): void => {
    clearTimeout(timer);
    clearImmediate(check);
  };
  // After a blocked event loop, timers run before pipes are read.
  const afterRead = (): void => {
    check = setImmediate(onQuiet);
  };
  const restart = (): void => {
    cancel();
    timer = setTimeout(afterRead, ms).unref();
  };
  return { restart, cancel };
}
