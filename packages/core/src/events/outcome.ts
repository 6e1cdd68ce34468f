import { peek } from "../base/values.js";
import type { FinishEvent } from "./types.js";

// The recap, the CI annotations and every report ask here what went wrong, so that they cannot disagree.

/** Why a failure did not fail the run: it was allowed to fail, or it was caught or tried again. */
export type Excuse = "allowed" | "handled";

/** Whether a task ended as failed or canceled, so that its promise rejects. */
export function wentWrong({ state }: Record<"state", string>): boolean {
  return state === "failed" || state === "canceled";
}

/** What a task's end does to the failures at and below it. Without an excuse they still stand. */
export function excuseIn(finish: FinishEvent): Excuse | undefined {
  if (finish.allowed) return "allowed";
  return wentWrong(finish) ? undefined : "handled";
}

/**
 * Whether a failed task adds nothing to a failure below it. If none stands there, even a `repeated` error is its own:
 * the child that reported it may have been allowed to fail, or be missing from the tail of a recording.
 */
export function onlyPassesErrorOn({ error, hint }: FinishEvent, hasFailureBelow: boolean): boolean {
  return hasFailureBelow && !hint && (!error || error.repeated === true);
}

/** Whether a task's last log lines help to explain the run, and so are shown with its result. */
export function showsLog(event: FinishEvent): boolean {
  return event.state === "failed" || event.evidence === true;
}

/**
 * Whether a task that was stopped is worth naming. A time-out marks every task between it and the step that hung, but
 * those that were only waiting explain nothing unless they logged something. Neither does a silent service.
 */
export function explainsStop(hasLog: boolean, isService: boolean, hasHungBelow: boolean): boolean {
  return hasLog || !(isService || hasHungBelow);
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
