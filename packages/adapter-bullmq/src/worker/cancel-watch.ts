import type { Job } from "bullmq";
import { asksForCancel } from "../wire/notes.js";
import type { Backend } from "./backend.js";

const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 1000;
const PAUSE_GROWTH = 1.1;

/**
 * Looks in a running job's log for its producer's cancel. A subscription would need a connection that
 * `worker.close()` knows nothing of, and would miss a cancel that was sent while it was down.
 */
export function watchForCancel(
  job: Job,
  backend: Backend,
  onCancel: () => void,
): { check(): Promise<void>; stop(): void } {
  let rowsRead = 0;
  let timer: NodeJS.Timeout | undefined;

  async function check(): Promise<void> {
    // With `keepLogs`, old rows are dropped and the rest change their index. Such a log is short, so all of it is read.
    const from = job.opts.keepLogs ? 0 : rowsRead;
    const found = await backend.getJobLogs(job.id as string, from, -1, true).catch(() => undefined);
    if (!found || !timer) return;
    // A log that has shrunk was cleared.
    rowsRead = found.count < from ? 0 : found.count;
    if (!asksForCancel(found.logs)) return;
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
