import type { IQueueBackend, Job } from "bullmq";
import { addToStream, NO_TRIM, type RedisClient } from "../redis/client.js";

const DEFAULT_MAX_ENTRIES = 10_000;

type Backend = Pick<IQueueBackend, "publishEvent" | "getQueueMetaField" | "getJobLogs">;

/** In BullMQ 5, a job's `queue` is the `Worker` that took it. */
interface Worker5 {
  client: Promise<RedisClient>;
  toKey(name: string): string;
}

const stores = new WeakMap<object, JobStore>();

/** A queue's data, through the worker's own connection. What is sent there stays in order with the job's outcome. */
export class JobStore {
  readonly #backend: Backend;
  /** The queue's `streams.events.maxLen`. */
  #maxEntries: number | undefined;

  private constructor(backend: Backend) {
    this.#backend = backend;
  }

  static of(job: Job): JobStore {
    const { backend, queue } = Object(job) as { backend?: Backend; queue?: Worker5 };
    const owner = backend ?? (queue?.client && queue);
    if (!owner) {
      throw new TypeError(
        "processor() needs a job from a BullMQ Worker. It cannot run in a sandboxed processor.",
      );
    }
    const store = stores.get(owner) ?? new JobStore(backend ?? backendOf(owner as Worker5));
    stores.set(owner, store);
    return store;
  }

  /** Adds an entry to the event stream. Nothing waits for it: a reader marks the gap if it is lost. */
  publish(fields: Record<string, string | number>): void {
    if (this.#maxEntries === undefined) void this.#readMaxEntries();
    this.#backend.publishEvent(fields, this.#maxEntries ?? NO_TRIM).catch(() => {});
  }

  /** The rows of a job's log from `start` on, and how many it has in all. */
  readLog(jobId: string, start: number): Promise<{ logs: string[]; count: number }> {
    return this.#backend.getJobLogs(jobId, start, -1, true);
  }

  /** Every write trims the stream. Until the queue's own limit is known, writes use one that trims nothing. */
  async #readMaxEntries(): Promise<void> {
    this.#maxEntries = NO_TRIM;
    this.#maxEntries = await this.#backend.getQueueMetaField("opts.maxLenEvents").then(
      (entries) => Number(entries ?? DEFAULT_MAX_ENTRIES),
      () => undefined,
    );
  }
}

/** What BullMQ 6 has as a backend, for BullMQ 5. */
function backendOf(worker: Worker5): Backend {
  return {
    publishEvent: async (fields, max) =>
      addToStream(await worker.client, worker.toKey("events"), fields, max),
    getQueueMetaField: async (field) => (await worker.client).hget(worker.toKey("meta"), field),
    async getJobLogs(jobId, start, end) {
      const key = worker.toKey(`${jobId}:logs`);
      const replies = await (await worker.client).multi().lrange(key, start, end).llen(key).exec();
      return { logs: replies?.[0]?.[1] ?? [], count: replies?.[1]?.[1] ?? 0 };
    },
  };
}
