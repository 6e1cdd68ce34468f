import type { IQueueBackend } from "bullmq";

const BULLMQ_DEFAULT = 10_000;
const NO_TRIM = 2 ** 31 - 1;

const limits = new WeakMap<IQueueBackend, { entries: number }>();

/**
 * Adds an entry to the queue's event stream, and gives its id. It is written before whatever is asked of the same
 * backend next. Every write trims the stream, so this goes by the queue's own limit, and by none until that is known.
 */
export function publish(backend: IQueueBackend, fields: Record<string, string | number>): Promise<string> {
  return backend.publishEvent(fields, limitOf(backend).entries);
}

function limitOf(backend: IQueueBackend): { entries: number } {
  const known = limits.get(backend);
  if (known) return known;
  const limit = { entries: NO_TRIM };
  limits.set(backend, limit);
  backend.getQueueMetaField("opts.maxLenEvents").then(
    (entries) => {
      limit.entries = Number(entries ?? BULLMQ_DEFAULT);
    },
    () => limits.delete(backend),
  );
  return limit;
}
