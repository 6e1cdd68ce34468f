import type { Job } from "bullmq";
import { asksForCancel } from "../wire/notes.js";
import type { JobStore } from "./store.js";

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
  readonly #store: JobStore;
  readonly #onCancel: () => void;
  #rowsRead = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(job: Job, store: JobStore, onCancel: () => void) {
    this.#job = job;
    this.#store = store;
    this.#onCancel = onCancel;
    this.#checkAfter(FIRST_PAUSE_MS);
  }

  async check(): Promise<void> {
    // With `keepLogs`, old rows are dropped and the rest change their index. Such a log is short, so all of it is read.
    const from = this.#job.opts.keepLogs ? 0 : this.#rowsRead;
    const found = await this.#store.readLog(this.#job.id as string, from).catch(() => undefined);
    if (!found || !this.#timer) return;
    // A log that has shrunk was cleared.
    this.#rowsRead = found.count < from ? 0 : found.count;
    if (!asksForCancel(found.logs)) return;
    this.isAsked = true;
    this.stop();
    this.#onCancel();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #checkAfter(pause: number): void {
    this.#timer = setTimeout(async () => {
      await this.check();
      if (this.#timer) this.#checkAfter(Math.min(LONGEST_PAUSE_MS, pause * PAUSE_GROWTH));
    }, pause).unref();
  }
}
