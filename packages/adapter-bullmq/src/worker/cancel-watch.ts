import type { Job, Worker } from "bullmq";
import { clientOf } from "../redis/client.js";
import { asksForCancel } from "../wire/notes.js";

const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 1000;
const PAUSE_GROWTH = 1.1;

/**
 * Looks in a running job's log for its producer's cancel. A subscription would need a connection that
 * `worker.close()` knows nothing of, and would miss a cancel that was sent while it was down.
 */
export function watchForCancel(
  job: Job,
  worker: Worker,
  onCancel: () => void,
): { check(): Promise<void>; stop(): void } {
  let rowsRead = 0;
  let timer: NodeJS.Timeout | undefined;

  async function check(): Promise<void> {
    // With `keepLogs`, old rows are dropped and the rest change their index. Such a log is short, so all of it is read.
    const from = job.opts.keepLogs ? 0 : rowsRead;
    const key = worker.toKey(`${job.id}:logs`);
    const replies = await clientOf(worker)
      ?.then((client) => client.multi().lrange(key, from, -1).llen(key).exec())
      .catch(() => undefined);
    if (!replies || !timer) return;
    const [rows, count] = replies.map(([, reply]) => reply) as [string[]?, number?];
    // A log that has shrunk was cleared.
    rowsRead = count && count >= from ? count : 0;
    if (!asksForCancel(rows ?? [])) return;
    stop();
    onCancel();
  }

  function stop(): void {
    clearTimeout(timer);
    timer = undefined;
  }

  function checkAfter(pause: number): void {
    timer = setTimeout(async () => {
      await check();
      if (timer) checkAfter(Math.min(LONGEST_PAUSE_MS, pause * PAUSE_GROWTH));
    }, pause).unref();
  }

  checkAfter(FIRST_PAUSE_MS);
  return { check, stop };
}
