import { placeOf, planOf } from "../api/place.js";
import { mergeFields } from "../base/text/format.js";
import { realTimeout } from "../base/time.js";
import type { Fields, RetryEvent } from "../events/types.js";
import { globalOptions } from "../output/defaults.js";
import type { StartOptions } from "../types/options.js";
import type { Task } from "../types/task.js";
import type { Attempt } from "../work/attempt.js";
import { attemptOf, currentAttempt } from "../work/context.js";
import { run } from "../work/launch.js";
import { rootPlacer } from "./root-place.js";

/** A worker that takes one job at a time has a turn of the event loop for each, so turns would batch nothing. */
const FLUSH_MS = 10;

/** What differs from one of a queue's jobs to the next. */
export interface JobFacts {
  /** Adds to the `meta` option. */
  meta?: Fields | undefined;
  /** The task stays `pending` until its `queuedRow` is started. */
  isQueued?: boolean | undefined;
}

/** Runs `fn` as the task of one job. */
export type WrapJob = <T>(title: string, fn: (task: Task) => Promise<T>, facts: JobFacts) => Promise<T>;

/**
 * A `wrap` for thousands of a queue's jobs a second, which leaves retries to the queue. As with `rootStarter`,
 * roots share one reading of the options, and under load their lines are written together.
 */
export function jobWrapper(options: StartOptions): WrapJob {
  const rootPlace = rootPlacer(options, (flush) => realTimeout(flush, FLUSH_MS));
  return <T>(title: string, fn: (task: Task) => Promise<T>, { meta, isQueued }: JobFacts) => {
    const place = options.detached || !currentAttempt() ? rootPlace() : placeOf(undefined, options);
    const plan = planOf(options, globalOptions.defaults);
    plan.retry = undefined;
    plan.isQueued = isQueued;
    if (meta) plan.meta = plan.meta ? mergeFields(plan.meta, meta) : meta;
    return run(title, fn, plan, place) as Promise<T>;
  };
}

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
  overrule(
    outcome: {
      /** How the work ended. */
      state: "succeeded" | "skipped" | "failed";
      /** Stands after the title. */
      message?: string | undefined;
      /** What a failed task rejects with. */
      error?: unknown;
    },
    value?: unknown,
  ): void;
}

/** The row of a task that was begun with `isQueued`. */
export function queuedRow(handle: Task): QueuedRow {
  const { task } = attemptOf(handle) as Attempt;
  return {
    start: () => task.startElsewhere(),
    retry: (facts) => task.retryElsewhere(facts),
    overrule(outcome, value) {
      const { state, error } = outcome;
      task.openAttempt?.overrule(outcome, state === "failed" ? { ok: false, error } : { ok: true, value });
    },
  };
}
