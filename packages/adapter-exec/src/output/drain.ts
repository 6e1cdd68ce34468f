import type { Readable } from "node:stream";

const QUIET_MS = 500;
const LONGEST_MS = 1000;

/**
 * Waits for the rest of an exited command's output, and tells whether it all came. Something that the command
 * started may hold the pipes open for ever, so silence ends the wait too, and so does a second of talk.
 */
export function drain(streams: readonly Readable[]): Promise<boolean> {
  const open = new Set(streams.filter((stream) => !stream.readableEnded && !stream.destroyed));
  if (open.size === 0) return Promise.resolve(true);
  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(silence);
      clearTimeout(limit);
      for (const stream of streams) stream.off("data", hear);
      resolve(open.size === 0);
    };
    // After a blocked event loop, timers run before pipes are read. A pipe's end takes a second reading.
    const giveUp = (): void => void setImmediate(() => setImmediate(finish));
    const silence = setTimeout(giveUp, QUIET_MS);
    const limit = setTimeout(giveUp, LONGEST_MS);
    const hear = (): void => void silence.refresh();
    for (const stream of open) {
      const onEnd = (): void => void (open.delete(stream) && open.size === 0 && finish());
      stream.on("data", hear).once("end", onEnd).once("close", onEnd);
    }
  });
}
