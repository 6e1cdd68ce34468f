import type { ErrorInfo, FinishEvent } from "tasklight";
import { describeError } from "tasklight/adapter";
import type { JobSnapshot } from "../redis/jobs.js";
import { CANCEL_REASON, findEnding } from "../wire/notes.js";

export function coded(code: string, message: string, options?: ErrorOptions): Error {
  return Object.assign(new Error(message, options), { code });
}

/** The ways in which a call loses its job. `job` is such as `7 in the queue "mail"`. */
const LOSSES = {
  notFound: (job) => `There is no job ${job}: it was never added, or has been removed`,
  joinedRemoved: (job) => `No job was added, since job ${job} stands for it, and that job has been removed`,
  removed: (job) => `Job ${job} was removed before it finished`,
  vanished: (job) => `Job ${job} is gone, and its outcome is unknown: it was removed, or Redis lost it`,
  mixedUp: (job) => `Several jobs had the id ${job} at once, and nothing says which was this call's`,
  lostNext: (job) => `The job that \`keepLastIfActive\` adds after job ${job} was not seen`,
} satisfies Record<string, (job: string) => string>;

export type Loss = keyof typeof LOSSES;

export function lost(loss: Loss, queue: string, id: string): Error {
  const code = loss === "notFound" || loss === "joinedRemoved" ? "ERR_JOB_NOT_FOUND" : "ERR_JOB_REMOVED";
  return coded(code, LOSSES[loss](`${id} in the queue "${queue}"`));
}

export function unreachable(queue: string, ms: number, cause: unknown): Error {
  const message = `Cannot reach Redis for the queue "${queue}": no answer for ${ms / 1000} s`;
  return coded("ERR_QUEUE_UNREACHABLE", message, cause === undefined ? undefined : { cause });
}

export function badPassword(queue: string, cause: unknown): Error {
  const message = `Redis did not accept the password for the queue "${queue}": ${describeError(cause).message}`;
  // The client's error holds the AUTH command with its arguments, so it is not passed on as the cause.
  return coded("ERR_QUEUE_AUTH", message);
}

export function closed(queue: string): Error {
  return coded("ERR_QUEUE_CLOSED", `The connection to the queue "${queue}" has been closed`);
}

/** How one attempt of a job went wrong. */
export type AttemptFailure = Pick<FinishEvent, "state" | "hint"> & { error: ErrorInfo };

export function reportedFailure(event: FinishEvent | undefined): AttemptFailure | undefined {
  return event?.error && { ...event, error: event.error };
}

/** For an attempt whose events did not arrive: the note in the job's log, or else what BullMQ keeps of any failure. */
export function storedFailure(job: JobSnapshot | undefined, reason: string, attempt: number): AttemptFailure {
  return (
    reportedFailure(findEnding(job?.lastLogs ?? [], attempt)) ?? {
      state: reason === CANCEL_REASON ? "canceled" : "failed",
      error: errorOf(reason, job?.lastStack),
    }
  );
}

/** The last stack may be an earlier attempt's, so it counts only if it begins with this message. */
function errorOf(message: string, stack: unknown): ErrorInfo {
  const [head, name] = (typeof stack === "string" && /^([\w$]+)(?: \[\w+\])?: /.exec(stack)) || [];
  const isOwn = head && name && (stack as string).startsWith(message, head.length);
  return isOwn ? { name, message, stack: stack as string } : { name: "Error", message };
}
