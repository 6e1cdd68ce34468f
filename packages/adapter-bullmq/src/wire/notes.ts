// What has to outlast the event stream goes in the job's own log, which stays as long as the job and goes with it.
import type { IQueueBackend } from "bullmq";
import type { FinishEvent } from "tasklight";
import { decodeEvent, encodeEvent } from "tasklight/adapter";

const CANCEL = "Tasklight: the producer asks for a cancel";
const ENDING = /^Tasklight: attempt (\d+) (failed|canceled): /;
const ENDING_LENGTH = 16 * 1024;
/** How far from the log's end an ending is looked for. */
const RECENT = 20;

export async function noteCancel(backend: IQueueBackend, jobId: string): Promise<void> {
  await backend.addLog(jobId, CANCEL);
}

/** Whether `rows` ask for a cancel that has not been carried out. A job that is retried by hand starts afresh. */
export function asksForCancel(rows: string[]): boolean {
  return rows.findLast((row) => row === CANCEL || ENDING.exec(row)?.[2] === "canceled") === CANCEL;
}

/** Keeps the error of an attempt that went wrong. BullMQ itself keeps only its message and stack. */
export function endingNote(attempt: number, event: FinishEvent): string {
  return `Tasklight: attempt ${attempt} ${event.state}: ${encodeEvent(event, ENDING_LENGTH)}`;
}

export async function readEnding(
  backend: IQueueBackend,
  jobId: string,
  attempt: number,
): Promise<FinishEvent | undefined> {
  const { logs } = await backend.getJobLogs(jobId, 0, RECENT - 1, false);
  const note = logs.find((row) => Number(ENDING.exec(row)?.[1]) === attempt);
  const event = note === undefined ? undefined : decodeEvent(note.replace(ENDING, ""))?.event;
  return event?.type === "finish" ? event : undefined;
}
