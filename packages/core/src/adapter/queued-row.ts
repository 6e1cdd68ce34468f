import type { RetryEvent } from "../events/types.js";
import type { Task } from "../types/task.js";
import type { Outcome } from "../work/types.js";
import { checked } from "./context.js";

/** The row of work that waits, runs and is retried elsewhere. */
export interface QueuedRow {
  /** Shows it as running. Later calls do nothing. */
  start(): void;
  /** Shows that an attempt failed, and that another will follow. */
  retry(facts: Pick<RetryEvent, "attempts" | "delayMs" | "error">): void;
  /**
   * The work ended by itself before a cancel or time-out reached it, so this outcome replaces the one that they set.
   * Call it while attached work still holds the task open.
   */
  overrule(outcome: Pick<Outcome, "state" | "message" | "error">, value?: unknown): void;
}

/** The row of a task that was begun with `isQueued`. */
export function queuedRow(handle: Task): QueuedRow {
  const { task } = checked(handle);
  return {
    start: () => task.startElsewhere(),
    retry: (facts) => task.retryElsewhere(facts),
    overrule: (outcome, value) => task.openAttempt?.overrule(outcome, value),
  };
}
