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

/** What `outcome` becomes if a child that nothing handled, or a clean-up, has failed. */
export function withFailedPart(outcome: Outcome, failure: Outcome | undefined): Outcome {
  if (!failure || outcome.state === "failed") return outcome;
  if (outcome.state === "canceled") return { ...outcome, hasFailedPart: true };
  return { isWorkDone: outcome.isWorkDone, ...failure };
}
