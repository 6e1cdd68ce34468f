import type { Readable } from "node:stream";

const QUIET_MS = 100;
const MOST_ROUNDS = 10;

/**
 * Waits for the rest of an exited command's output. Something that it started may hold the pipes open for
 * ever, so silence counts as the end too, and so does a second of talk.
 */
export function drain(streams: readonly Readable[]): Promise<void> {
  const open = new Set(streams.filter((stream) => !stream.readableEnded && !stream.destroyed));
  if (open.size === 0) return Promise.resolve();
  return new Promise((resolve) => {
    let heard = false;
    let rounds = 0;
    const finish = (): void => {
      clearInterval(timer);
      resolve();
    };
    const endRound = (): void => {
      if (!heard || ++rounds === MOST_ROUNDS) finish();
      heard = false;
    };
    // After a blocked event loop, timers run before pipes are read. An immediate runs after.
    const timer = setInterval(() => setImmediate(endRound), QUIET_MS);
    for (const stream of open) {
      stream.on("data", () => {
        heard = true;
      });
      const onEnd = (): void => void (open.delete(stream) && open.size === 0 && finish());
      stream.once("end", onEnd).once("close", onEnd);
    }
  });
}
