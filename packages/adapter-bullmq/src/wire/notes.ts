// The event stream is trimmed, so what must outlast it is written as a note in the job's own log.
import type { FinishEvent } from "tasklight";
import { decodeEvent, encodeEvent } from "tasklight/adapter";

export const CANCEL_NOTE = "Tasklight: the producer asks for a cancel";
/** The `failedReason` of a job that was stopped for that note. */
export const CANCEL_REASON = "Canceled by its producer";

const ENDING = /^Tasklight: attempt (\d+) (failed|canceled): /;
const ENDING_LENGTH = 16 * 1024;

/** Whether `rows` ask for a cancel that has not been carried out. A job that is retried by hand starts afresh. */
export function asksForCancel(rows: string[]): boolean {
  return rows.findLast((row) => row === CANCEL_NOTE || ENDING.exec(row)?.[2] === "canceled") === CANCEL_NOTE;
}

/** Keeps the error of an attempt that went wrong. BullMQ itself keeps only its message and stack. */
export function endingNote(attempt: number, event: FinishEvent): string {
  return `Tasklight: attempt ${attempt} ${event.state}: ${encodeEvent(event, ENDING_LENGTH)}`;
}

/** The event in the last `endingNote` of an attempt. */
export function findEnding(rows: string[], attempt: number): FinishEvent | undefined {
  const note = rows.findLast((row) => Number(ENDING.exec(row)?.[1]) === attempt);
  const event = note === undefined ? undefined : decodeEvent(note.replace(ENDING, ""))?.event;
  return event?.type === "finish" ? event : undefined;
}
