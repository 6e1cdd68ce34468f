import { wentWrong } from "../events/outcome.js";
import type { Outcome } from "./types.js";

// How one outcome of an attempt gives way to another.

/** The first outcome stands, unless it is only that of `succeed` or `skip`, which must not hide an error. */
export function overEarlySuccess(first: Outcome | undefined, next: Outcome): Outcome {
  if (!first) return next;
  if (!first.isWorkDone || wentWrong(first)) return first;
  const message = next.message ?? (next.state === "failed" ? first.message : undefined);
  return { ...next, message, isWorkDone: wentWrong(next) };
}

/** What `outcome` becomes if a child has failed and nothing handled that. Whoever catches a cancel has not handled it. */
export function withUnhandled(outcome: Outcome, failure: Outcome | undefined): Outcome {
  if (!failure || outcome.state === "failed") return outcome;
  // One cancel has stopped both, and counts as a failure for the child: it is a deadline, or a clean-up threw.
  if (outcome.state === "canceled" && failure.error === outcome.error)
    return { ...outcome, hasFailedPart: true };
  return { ...failure, isWorkDone: outcome.isWorkDone };
}

/** After a success, a clean-up's failure is that of the task, whose work is done. It replaces no other error. */
export function withFailedCleanup(outcome: Outcome, failure: Outcome): Outcome {
  return wentWrong(outcome) ? { ...outcome, hasFailedPart: true } : { ...failure, isWorkDone: true };
}
