import { describeError } from "../base/errors/describe.js";
import { DEFAULT_ABORT_MESSAGE } from "../base/errors/named.js";
import { callsForEvidence, wentWrong } from "../events/outcome.js";
import type { ThrownSet } from "../events/shown.js";
import { noteHint, noteShownOn } from "../events/shown.js";
import type { FinishEvent, QueueEvent, StartEvent } from "../events/types.js";
import type { TaskNode } from "./task.js";
import type { Outcome } from "./types.js";

/** The errors that tasks below one task have reported, so that each is printed once and not again at every ancestor. */
export interface ChildErrors {
  /** Log files and plugins get the events of every child, so for them all of these are repeats. */
  reported: ThrownSet;
  /** Those that the task's own renderer has shown. A child may have drawn the others elsewhere, or not at all. */
  shownHere: ThrownSet;
}

/** A task's `queue` or `start` event. */
export function firstEvent(task: TaskNode, type: "queue" | "start", time: number): QueueEvent | StartEvent {
  const { kind, after, transient, collapse, remote, meta, labels, isService } = task.plan;
  const label = type === "queue" ? labels?.pending : labels?.running;
  const event: QueueEvent | StartEvent = { type, id: task.id, time, title: task.title };
  if (task.parent) event.parentId = task.parent.id;
  if (kind) event.kind = kind;
  if (isService) event.service = true;
  if (label) event.label = label;
  if (after) event.after = after;
  if (transient) event.transient = true;
  if (collapse) event.collapse = true;
  if (remote) event.remote = true;
  if (meta) event.meta = meta;
  if (event.type === "start" && task.unblockedBy !== undefined) event.unblockedBy = task.unblockedBy;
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
  if (outcome.isResumed) event.resumed = true;
  // A service that was stopped has succeeded, so the reason is not in its outcome.
  const stopReason =
    state === "canceled" ? outcome.error : plan.isService && hasSucceeded && task.abort?.reason;
  if (stopReason && attempts > 0 && callsForEvidence(stopReason)) event.evidence = true;
  if (wentWrong(outcome)) addError(task, event, outcome.error);
  return event;
}

/** Whether `task` or one above it is being stopped for `reason`. Then that task's row gives the reason. */
export function isPassedDown(task: TaskNode | undefined, reason: unknown): boolean {
  for (let at = task; at; at = at.parent) if (at.abort && at.abort.reason === reason) return true;
  return false;
}

/** Adds the error to the event, and notes where it is shown, so that the parent and `main` do not print it there again. */
function addError(task: TaskNode, event: FinishEvent, error: unknown): void {
  const { parent, hint, output } = task;
  const met: unknown[] = [];
  const info = describeError(error, task.childErrors?.reported.has, met);
  event.error = info;
  if (event.state === "canceled") {
    if (info.name === "AbortError") parent?.noteChildCancel(error);
    if (info.message !== DEFAULT_ABORT_MESSAGE && !isPassedDown(parent, error))
      event.message ??= info.message;
    noteShownOn(output.display, [error]);
    return;
  }
  if (hint) {
    event.hint = hint;
    noteHint(error, hint);
  }
  if (task.plan.allowFailure) event.allowed = true;
  noteShownOn(output.display, met);
  parent?.noteChildErrors(met, output);
}
