import type { Connection } from "./connection.js";

export interface JobStatus {
  state: "missing" | "unfinished" | "completed" | "failed";
  /** Tells apart jobs that have had the same id: the id of the call that added it, or else its `timestamp`. */
  identity?: string;
  /** Its value as JSON, or the reason for its failure. */
  text?: string;
}

/** All that is known of a job, at one moment. */
export interface JobSnapshot extends JobStatus {
  /** The id of the stream's last entry at that moment. */
  position: string;
  name: string;
  /** As JSON. */
  data?: string;
  attempts: number;
  attemptsMade: number;
  attemptsStarted: number;
  processedOn?: string;
  failedReason?: string;
  lastStack: unknown;
  lastLogs?: string[];
  isRunning: boolean;
  /** With `keepLastIfActive`: BullMQ holds the data of a job that it will add when this one ends. */
  hasNext: boolean;
}

export async function readSnapshot(
  redis: Connection,
  id: string,
  { deduplicationId = "", withData = false } = {},
): Promise<JobSnapshot> {
  const args = [id, deduplicationId, String(withData)];
  const { opts, stacktrace, ...job } = JSON.parse(await redis.run("tasklightInspect", args));
  const attempts = JSON.parse(opts || "{}").attempts || 1;
  return { ...job, attempts, lastStack: JSON.parse(stacktrace || "[]")?.at?.(-1) };
}
