import type { IQueueBackend, Job } from "bullmq";
import { addToStream, NO_TRIM, type RedisClient } from "../redis/client.js";

const DEFAULT_MAX_ENTRIES = 10_000;

/** A queue's data, through the worker's own connection. What is sent there stays in order with the job's outcome. */
export type Backend = Pick<IQueueBackend, "publishEvent" | "getQueueMetaField" | "getJobLogs">;

/** In BullMQ 5, a job's `queue` is the `Worker` that took it. */
interface Worker5 {
  client: Promise<RedisClient>;
  toKey(name: string): string;
}

const backendsOf5 = new WeakMap<Worker5, Backend>();
/** Each queue's `streams.events.maxLen`. */
const maxEntries = new WeakMap<Backend, number>();

export function backendOf(job: Job): Backend {
  const { backend, queue: worker } = Object(job) as { backend?: Backend; queue?: Worker5 };
  if (backend) return backend;
  if (!worker?.client)
    throw new TypeError(
      "processor() needs a job from a BullMQ Worker. It cannot run in a sandboxed processor.",
    );
  if (!backendsOf5.has(worker)) backendsOf5.set(worker, backendFor(worker));
  return backendsOf5.get(worker) as Backend;
}

/** Adds an entry to the event stream. Nothing waits for it: a reader marks the gap if it is lost. */
export function publish(backend: Backend, fields: Record<string, string | number>): void {
  if (!maxEntries.has(backend)) {
    // Every write trims the stream. Until the queue's own limit is known, writes use one that trims nothing.
    maxEntries.set(backend, NO_TRIM);
    backend.getQueueMetaField("opts.maxLenEvents").then(
      (entries) => maxEntries.set(backend, Number(entries ?? DEFAULT_MAX_ENTRIES)),
      () => maxEntries.delete(backend),
    );
  }
  backend.publishEvent(fields, maxEntries.get(backend) as number).catch(() => {});
}

/** What BullMQ 6 has as a backend, for BullMQ 5. */
function backendFor(worker: Worker5): Backend {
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
