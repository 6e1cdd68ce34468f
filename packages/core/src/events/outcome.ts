import { peek } from "../base/values.js";
import type { FinalState, FinishEvent, RunEnd, Verdict } from "./types.js";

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
 * Whether the program caught the failures of a top-level task. It did if the process ended well, or if it went on to
 * start the task whose error ended it. That task is `fatal`.
 */
export function wasCaught(finish: FinishEvent, end: RunEnd, fatal: FinishEvent | undefined): boolean {
  if (typeof end !== "object") return false;
  // A time is rounded down, and a length is not.
  return (
    end.status === 0 ||
    (fatal !== undefined && finish.id < fatal.id && finish.time < fatal.time - fatal.elapsedMs + 1)
  );
}

/** Of the ends of the top-level tasks, the one with the error that ended the process. */
export function fatalAmong(finishes: FinishEvent[], end: RunEnd): FinishEvent | undefined {
  const fatal = typeof end === "object" && end.error;
  return fatal
    ? finishes.findLast(({ error }) => error?.message === fatal.message && error.stack === fatal.stack)
    : undefined;
}

/** From worst to best. */
const STATES: FinalState[] = ["failed", "canceled", "warned", "succeeded", "skipped"];

/** How a run went. `states` are those of its top-level tasks, with the last to end at the end. */
export function verdictOf(states: FinalState[], end: RunEnd): Verdict {
  if (end === "unknown") return end;
  if (end && end.status !== 0) return end.signal ? "canceled" : "failed";
  // A program that exits with 0 in the middle of a task, or from its own signal handler, has not done its work.
  if (end && states.at(-1) === "canceled") return "canceled";
  const counted = end ? states.map((state) => (wentWrong({ state }) ? "succeeded" : state)) : states;
  return STATES.find((state) => counted.includes(state)) ?? "succeeded";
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
