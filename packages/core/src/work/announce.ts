import { describeError } from "../base/errors/describe.js";
import { DEFAULT_ABORT_MESSAGE } from "../base/errors/named.js";
import { ThrownSet } from "../base/errors/thrown-set.js";
import { noteShown, noteUnseenHint } from "../events/shown.js";
import type { FinishEvent, QueueEvent, StartEvent } from "../events/types.js";
import type { TaskNode } from "./task.js";
import { type Outcome, wentWrong } from "./types.js";

/** A task's `queue` or `start` event. */
export function introduction(node: TaskNode, type: "queue" | "start", time: number): QueueEvent | StartEvent {
  const { kind, after, transient, collapse, remote, meta, labels } = node.plan;
  const label = type === "queue" ? labels?.pending : labels?.running;
  const event: QueueEvent | StartEvent = { type, id: node.id, time, title: node.title };
  if (node.parent) event.parentId = node.parent.id;
  if (kind) event.kind = kind;
  if (label) event.label = label;
  if (after) event.after = after;
  if (transient) event.transient = true;
  if (collapse) event.collapse = true;
  if (remote) event.remote = true;
  if (meta) event.meta = meta;
  return event;
}

export function finishEvent(node: TaskNode, outcome: Outcome): FinishEvent {
  const { id, title, attemptCount: attempts, plan } = node;
  const hasSucceeded = outcome.state === "succeeded";
  const state = hasSucceeded && node.warnings ? "warned" : outcome.state;
  const elapsedMs = node.elapsedSoFar();
  const event: FinishEvent = { type: "finish", id, time: Date.now(), title, state, elapsedMs, attempts };
  const label = hasSucceeded ? plan.labels?.completed : undefined;
  const display = outcome.display ?? (plan.transient && state === "succeeded" ? "hidden" : undefined);
  if (node.parent) event.parentId = node.parent.id;
  if (label) event.label = label;
  if (display) event.display = display;
  if (outcome.message !== undefined) event.message = outcome.message;
  if (wentWrong(outcome)) explain(node, event, outcome.error);
  return event;
}

/** Whether `reason` is why this task is being stopped, by its own account or an ancestor's. */
export function isPassedDown(node: TaskNode | undefined, reason: unknown): boolean {
  for (let at = node; at; at = at.parent) if (at.abort && at.abort.reason === reason) return true;
  return false;
}

/** Records that a task below `node` has reported `errors`. */
export function noteChildErrors(node: TaskNode | undefined, errors: unknown[]): void {
  if (!node) return;
  node.childErrors ??= new ThrownSet();
  for (const error of errors) node.childErrors.add(error);
}

/** Adds the error to the event, and notes that it has been told, so that nobody above tells it again. */
function explain(node: TaskNode, event: FinishEvent, error: unknown): void {
  const { parent, hint } = node;
  const { isShown } = node.audience;
  const met: unknown[] = [];
  const info = describeError(error, node.childErrors?.has, met);
  event.error = info;
  if (event.state === "canceled") {
    if (parent && info.name === "AbortError") parent.childCancel = error;
    if (info.message !== DEFAULT_ABORT_MESSAGE && !isPassedDown(parent, error))
      event.message ??= info.message;
    if (isShown) noteShown(error);
    return;
  }
  if (hint) event.hint = hint;
  if (node.plan.allowFailure) event.allowed = true;
  if (isShown) met.forEach(noteShown);
  else if (hint) noteUnseenHint(error, hint);
  if (isShown || !parent?.audience.isShown) noteChildErrors(parent, met);
}
