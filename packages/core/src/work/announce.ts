import { describeError } from "../base/errors/describe.js";
import { DEFAULT_ABORT_MESSAGE } from "../base/errors/named.js";
import { ThrownSet } from "../base/errors/thrown-set.js";
import { wentWrong } from "../events/outcome.js";
import { noteShown, noteUnseenHint } from "../events/shown.js";
import type { FinishEvent, QueueEvent, StartEvent } from "../events/types.js";
import type { TaskNode } from "./task.js";
import type { Outcome } from "./types.js";

/** A task's `queue` or `start` event. */
export function introduction(task: TaskNode, type: "queue" | "start", time: number): QueueEvent | StartEvent {
  const { kind, after, transient, collapse, remote, meta, labels } = task.plan;
  const label = type === "queue" ? labels?.pending : labels?.running;
  const event: QueueEvent | StartEvent = { type, id: task.id, time, title: task.title };
  if (task.parent) event.parentId = task.parent.id;
  if (kind) event.kind = kind;
  if (label) event.label = label;
  if (after) event.after = after;
  if (transient) event.transient = true;
  if (collapse) event.collapse = true;
  if (remote) event.remote = true;
  if (meta) event.meta = meta;
  return event;
}

export function finishEvent(task: TaskNode, outcome: Outcome): FinishEvent {
  const { id, title, attemptCount: attempts, plan } = task;
  const hasSucceeded = outcome.state === "succeeded";
  const state = hasSucceeded && task.warnings ? "warned" : outcome.state;
  const elapsedMs = task.elapsedSoFar();
  const event: FinishEvent = { type: "finish", id, time: Date.now(), title, state, elapsedMs, attempts };
  const label = hasSucceeded ? plan.labels?.completed : undefined;
  const display = outcome.display ?? (plan.transient && state === "succeeded" ? "hidden" : undefined);
  if (task.parent) event.parentId = task.parent.id;
  if (label) event.label = label;
  if (display) event.display = display;
  if (outcome.message !== undefined) event.message = outcome.message;
  if (wentWrong(outcome)) explain(task, event, outcome.error);
  return event;
}

/** Whether `reason` is why this task is being stopped, by its own account or an ancestor's. */
export function isPassedDown(task: TaskNode | undefined, reason: unknown): boolean {
  for (let at = task; at; at = at.parent) if (at.abort && at.abort.reason === reason) return true;
  return false;
}

/** Records that a task below `node` has reported `errors`. */
export function noteChildErrors(task: TaskNode | undefined, errors: unknown[]): void {
  if (!task) return;
  task.childErrors ??= new ThrownSet();
  for (const error of errors) task.childErrors.add(error);
}

/** Adds the error to the event, and notes that it has been told, so that nobody above tells it again. */
function explain(task: TaskNode, event: FinishEvent, error: unknown): void {
  const { parent, hint } = task;
  const { isShown } = task.output;
  const met: unknown[] = [];
  const info = describeError(error, task.childErrors?.has, met);
  event.error = info;
  if (event.state === "canceled") {
    if (parent && info.name === "AbortError") parent.childCancel = error;
    if (info.message !== DEFAULT_ABORT_MESSAGE && !isPassedDown(parent, error))
      event.message ??= info.message;
    if (isShown) noteShown(error);
    return;
  }
  if (hint) event.hint = hint;
  if (task.plan.allowFailure) event.allowed = true;
  if (isShown) met.forEach(noteShown);
  else if (hint) noteUnseenHint(error, hint);
  if (isShown || !parent?.output.isShown) noteChildErrors(parent, met);
}
