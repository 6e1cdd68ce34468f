import { placeOf } from "../api/place.js";
import { invalid } from "../base/check.js";
import { copyString } from "../base/text/clean.js";
import { addSecretsIn } from "../base/text/environment-secrets.js";
import { mergeFields } from "../base/text/format.js";
import { maskUnfinished } from "../base/text/mask.js";
import type { Fields, RetryEvent } from "../events/types.js";
import type { Task } from "../types/task.js";
import { attachAt, type Detach, type OutsideWork } from "../work/attach.js";
import type { Attempt } from "../work/attempt.js";
import { attemptOf, enter, parentFor } from "../work/context.js";
import type { Outcome } from "../work/types.js";

/** Whether `value` is the `t` of a task, or a handle. */
export function isTask(value: unknown): value is Task {
  return attemptOf(value) !== undefined;
}

/**
 * Makes outside work, such as a child process, part of `task`, just as a child task is: the task cancels it, and
 * waits for it before running clean-ups. With no task it belongs to the process, and Ctrl-C cancels it. So does `signal`.
 * Call the function that this returns when the work has ended, and await it before settling.
 */
export function attach(task: Task | undefined, work: OutsideWork, signal?: AbortSignal): Detach {
  return attachAt(placeOf(task, signal && { signal }), work);
}

/** Runs `fn` as if it were part of `task`'s body: `currentTask()` and every plugin's context are in place. */
export function runInTask<T>(task: Task, fn: (task: Task) => T): T {
  return enter(checked(task), fn);
}

/**
 * The task to report new work to, or `undefined` if `task` has ended. Inside one of its clean-ups, this is the
 * view whose signal is not aborted.
 */
export function liveTask(task: Task): Task | undefined {
  return parentFor(checked(task))?.handle;
}

/** Adds to a task's `meta` option, for facts that are known only after it has started. */
export function addMeta(task: Task, meta: Fields): void {
  const { task: node } = checked(task);
  node.report({ type: "update", id: task.id, time: Date.now(), meta: mergeFields(undefined, meta) });
}

/** As `task.log(line)`, for a line that has been written to this process's stdout or stderr already. */
export function logPrinted(task: Task, line: string): void {
  const { task: node, isClosed } = checked(task).bodyAttempt;
  if (!isClosed)
    node.report({ type: "log", id: task.id, time: Date.now(), message: copyString(line), printed: true });
}

/** Whether `task` is a service, or runs below one. */
export function isInService(task: Task): boolean {
  return checked(task).task.service !== undefined;
}

/**
 * Shows `text` as the message of the task's progress and keeps its bar. No text puts the task's own back.
 * An unfinished line of output may also show that a service is ready.
 */
export function progressNote(task: Task, text?: string, isUnfinishedLine = false): void {
  const { task: node, isClosed } = checked(task).bodyAttempt;
  if (isClosed) return;
  node.progress?.flush();
  const note = text === undefined ? {} : { message: isUnfinishedLine ? maskUnfinished(text) : text };
  node.emit({ ...node.progress?.latest, ...note, type: "progress", id: task.id, time: Date.now() });
  if (isUnfinishedLine && text !== undefined) node.offerLine(text);
}

/**
 * The outcome that is fixed so far, if any. The task may still be waiting for its body or its children.
 * A success is `succeeded` here, even after a warning.
 */
export function outcomeOf(task: Task): Pick<Outcome, "state" | "error"> | undefined {
  const { outcome } = checked(task).bodyAttempt;
  return outcome && { state: outcome.state, error: outcome.error };
}

/**
 * What `task`'s plugins add to the environment of a child process. `undefined` means: remove the variable.
 * Pass the environment that the child gets as `env`, and its secrets are masked from now on, as this process's are.
 */
export function pluginEnv(
  task: Task,
  env: Record<string, string | undefined> = {},
): Record<string, string | undefined> {
  addSecretsIn(env);
  return checked(task).task.output.pluginEnv(task);
}

export function checked(task: Task): Attempt {
  return attemptOf(task) ?? invalid("task", task, "a Task");
}

/** How work can end by itself, which is never by a cancel. */
type OwnEnd = Pick<Outcome, "message" | "error"> & Record<"state", "succeeded" | "skipped" | "failed">;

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
  overrule(outcome: OwnEnd, value?: unknown): void;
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
