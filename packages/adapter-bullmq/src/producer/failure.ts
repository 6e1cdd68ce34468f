import type { ErrorInfo, FinishEvent } from "tasklight";
import type { JobSnapshot } from "../redis/queue-data.js";
import { CANCEL_REASON, findEnding } from "../wire/notes.js";

/** How one run of a job went wrong. */
export type RunFailure = Pick<FinishEvent, "state" | "hint"> & { error: ErrorInfo };

export function reportedFailure(event: FinishEvent | undefined): RunFailure | undefined {
  return event?.error && { ...event, error: event.error };
}

/** For a run whose events did not arrive: the note in the job's log, or else what BullMQ keeps of any failure. */
export function storedFailure(job: JobSnapshot | undefined, reason: string, attempt: number): RunFailure {
  return (
    reportedFailure(job && findEnding(job.lastLogs, attempt)) ?? {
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
