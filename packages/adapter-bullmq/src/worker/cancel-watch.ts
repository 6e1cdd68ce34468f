import type { IQueueBackend, Job } from "bullmq";
import { asksForCancel } from "../wire/notes.js";

const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 1000;
const PAUSE_GROWTH = 1.1;

/**
 * Looks in a running job's log for its producer's cancel. A subscription would need a connection that
 * `worker.close()` knows nothing of, and would miss a cancel that was sent while it was down.
 */
export class CancelWatch {
  /** Whether the producer has asked. */
  isAsked = false;
  readonly #job: Job;
  readonly #backend: IQueueBackend;
  readonly #onCancel: () => void;
  #read = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(job: Job, backend: IQueueBackend, onCancel: () => void) {
    this.#job = job;
    this.#backend = backend;
    this.#onCancel = onCancel;
    this.#lookAfter(FIRST_PAUSE_MS);
  }

  async look(): Promise<void> {
    // With `keepLogs` the rows move up, but there are few of them.
    const from = this.#job.opts.keepLogs ? 0 : this.#read;
    const found = await this.#backend
      .getJobLogs(this.#job.id as string, from, -1, true)
      .catch(() => undefined);
    if (!found || !this.#timer) return;
    // A log that has shrunk was cleared.
    this.#read = found.count < from ? 0 : found.count;
    if (!asksForCancel(found.logs)) return;
    this.isAsked = true;
    this.stop();
    this.#onCancel();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #lookAfter(pause: number): void {
    this.#timer = setTimeout(async () => {
      await this.look();
      if (this.#timer) this.#lookAfter(Math.min(LONGEST_PAUSE_MS, pause * PAUSE_GROWTH));
    }, pause).unref();
  }
}
