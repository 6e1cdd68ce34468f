import type { Job } from "bullmq";
import { decodeEvent, type RecordedEvent } from "tasklight/adapter";
import type { StreamEntry } from "../redis/client.js";

/** The name of a batch in the queue's event stream. Sharing that stream keeps it in order with BullMQ's events. */
export const BATCH_EVENT = "tasklight";
/** The name of an entry that is written only for its position in the stream. */
export const MARK_EVENT = "tasklight-mark";

/** In characters. No worker of ours writes a longer batch, even if all of it needs escaping. */
const MAX_BATCH_LENGTH = 2 ** 20;

/** Some of an attempt's events. Batches are numbered from 0, so that a reader can tell a gap or a repeat. */
export interface Batch {
  /** The job's `attemptsStarted`. After a stall, two attempts can overlap. */
  attempt: number;
  /** Its `processedOn`, since a Redis that restarts from an older state counts attempts again. */
  startedAt: number;
  number: number;
  events: RecordedEvent[];
}

export function encodeBatch(job: Job, number: number, lines: string[]): Record<string, string | number> {
  const key = { attempt: job.attemptsStarted, startedAt: job.processedOn ?? 0 };
  return { event: BATCH_EVENT, jobId: job.id as string, ...key, number, lines: lines.join("\n") };
}

/** Throws for a batch that cannot be used. If only some of its lines cannot, calls `onDamage`. */
export function decodeBatch(fields: StreamEntry["fields"], onDamage: (problem: Error) => void): Batch {
  const { lines } = fields;
  if (lines === undefined) throw new Error("it has no lines");
  if (lines.length > MAX_BATCH_LENGTH) throw new Error(`it is ${lines.length} characters long`);
  const [attempt, startedAt, number] = ["attempt", "startedAt", "number"].map((name) => {
    if (!/^\d{1,15}$/.test(fields[name] ?? "")) throw new Error(`its ${name} is not a whole number`);
    return Number(fields[name]);
  }) as [number, number, number];
  const decoded = lines.split("\n").map(decodeEvent);
  const events = decoded.filter((recorded) => recorded !== undefined);
  if (events.length === 0) throw new Error("it holds no event that can be read");
  if (events.length < decoded.length) onDamage(new Error("one of its lines cannot be read"));
  return { attempt, startedAt, number, events };
}
