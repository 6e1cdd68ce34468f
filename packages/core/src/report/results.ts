// The page's script imports this file too, so it must not use anything of Node's.
import { counted, formatCount } from "../base/text/units.js";
import type { FinalState, FinishEvent, Verdict } from "../events/types.js";

/**
 * What a task's end means for the run. It is the task's state, with `failed` and `skipped` divided further:
 *
 * - `failed`: it has an error of its own, which reached the top.
 * - `inherited`: it only passes on the error of a task below it.
 * - `allowed`: it, or a task above it, has `allowFailure`.
 * - `handled`: the program caught the error, or a task above it made another attempt.
 * - `resumed`: it was skipped because an earlier run had done it.
 */
export type Result = FinalState | "inherited" | "allowed" | "handled" | "resumed";

export type Totals = Partial<Record<Result, number>>;

/** The words that follow a count, as in "2 allowed to fail". */
export const RESULT_WORDS: Record<Result, string> = {
  succeeded: "succeeded",
  warned: "warned",
  failed: "failed",
  inherited: "with a failed subtask",
  allowed: "allowed to fail",
  handled: "with a handled error",
  canceled: "canceled",
  skipped: "skipped",
  resumed: "done in an earlier run",
};

export const VERDICT_WORDS: Record<Verdict, string> = {
  succeeded: "Succeeded",
  warned: "Succeeded with warnings",
  failed: "Failed",
  canceled: "Canceled",
  skipped: "Skipped",
  unknown: "No result yet",
};

/** Explains the verdict `unknown`. */
export const NO_RESULT = "This run is still going, or was killed before it could say how it ended.";

/** Siblings that an earlier run did share one row if there are more than this. */
export const MAX_RESUMED_ROWS = 10;

/** A task's result as far as its own `finish` shows it. */
export function ownResult({ state, allowed, resumed }: FinishEvent): Result {
  if (state === "failed" && allowed) return "allowed";
  return state === "skipped" && resumed ? "resumed" : state;
}

/** `12 tasks: 10 succeeded, 2 failed`. For reports in which a parent's row says "failed" as its child's does. */
export function totalsText({ inherited = 0, ...own }: Totals): string {
  const totals: Totals = { ...own, failed: (own.failed ?? 0) + inherited };
  const parts = (Object.keys(RESULT_WORDS) as Result[]).flatMap((result) =>
    totals[result] ? `${formatCount(totals[result])} ${RESULT_WORDS[result]}` : [],
  );
  return `${counted(taskCount(totals), "task")}${parts.length > 0 ? ": " : ""}${parts.join(", ")}`;
}

export function taskCount(totals: Totals): number {
  return Object.values(totals).reduce((sum, count) => sum + count, 0);
}
