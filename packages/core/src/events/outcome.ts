import { peek } from "../base/values.js";
import type { FinishEvent } from "./types.js";

// Every renderer and report asks here what went wrong, so that they cannot disagree.

/** Whether a task ended as failed or canceled, so that its promise rejects. */
export function wentWrong({ state }: Record<"state", string>): boolean {
  return state === "failed" || state === "canceled";
}

/** Whether the failures below a task still stand. They do not if it caught them, or was allowed to fail. */
export function passesFailuresOn(event: FinishEvent): boolean {
  return wentWrong(event) && !event.allowed;
}

/** Whether a task's last log lines help to explain the run, and so are shown with its result. */
export function showsLog(event: FinishEvent): boolean {
  return event.state === "failed" || event.evidence === true;
}

/**
 * Whether the lines of work that is stopped for `reason` may explain the run. After a time-out or SIGTERM they show where
 * it hung. After Ctrl-C or a sibling's failure they would only bury the lines that matter.
 */
export function callsForEvidence(reason: unknown): boolean {
  return (
    peek(reason, "name") === "TimeoutError" ||
    peek(reason, "signal") === "SIGTERM" ||
    peek(reason, "afterFailure") === true
  );
}
