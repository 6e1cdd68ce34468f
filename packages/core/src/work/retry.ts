import { duration } from "../base/check.js";
import { describeError } from "../base/errors/describe.js";
import { after, nextTurn } from "../base/time.js";
import type { RetryOptions } from "../types/options.js";
import type { TaskNode } from "./task.js";
import type { Outcome } from "./types.js";

export function deservesRetry(task: TaskNode, { state, error, isWorkDone }: Outcome): boolean {
  if (state !== "failed" || isWorkDone || !task.hasRetryLeft) return false;
  // With endless retries of a stall, the process would never end.
  return task.abort?.cause !== "stall" && (error === undefined || error !== task.childCancel);
}

/** Calls `again` after the delay, or finishes the task if `when` says so. Returns what stops the waiting. */
export function retryLater(task: TaskNode, outcome: Outcome, again: () => void): () => void {
  const { times, when, delay = 0 } = task.plan.retry as RetryOptions;
  const { id, attemptCount } = task;
  let stopTimer: (() => void) | undefined;

  async function nextDelay(): Promise<number | undefined> {
    if (when && !(await when(outcome.error, attemptCount))) return undefined;
    const ms = typeof delay === "function" ? delay(attemptCount, outcome.error) : delay;
    duration(ms, "result of retry.delay");
    return Math.min(ms, Number.MAX_SAFE_INTEGER);
  }

  function wait(delayMs: number): void {
    const limit = times === Infinity ? {} : { attempts: times + 1 };
    const error = describeError(outcome.error);
    task.report({ type: "retry", id, time: Date.now(), attempt: attemptCount + 1, ...limit, delayMs, error });
    if (task.hasEnded) return;
    // Even with no delay the event loop gets a turn now and then, or endless retries would shut out every timer.
    if (delayMs > 0) stopTimer = after(delayMs, again);
    else if (attemptCount % 16 === 15) nextTurn(again);
    else again();
  }

  nextDelay().then(
    (delayMs) => (delayMs === undefined ? task.finish(outcome) : wait(delayMs)),
    (error) => {
      task.warn(`Could not retry: ${describeError(error).message}`);
      task.finish(outcome);
    },
  );
  return () => stopTimer?.();
}
