import { formatFields } from "../../base/text/format.js";
import { counted, formatElapsed } from "../../base/text/units.js";
import type { FinishEvent, ProgressEvent } from "../../events/types.js";
import { doneText, groupProgress, outcomeCounts } from "../views/jobs.js";
import { progressNote, resultSymbol, stageNote, stateText } from "../views/parts.js";
import { formatCounts, formatPace, percentOf } from "../views/progress.js";
import type { PlainTask } from "./task.js";

/** `done in 1.2s, 2 warnings`. Words carry the state, for screen readers and for grep. */
export function outcomeText(task: PlainTask, event: FinishEvent, message: string | undefined): string {
  const { state } = event;
  const ranWell = state === "succeeded" || state === "warned";
  const stage = stageNote(task, event);
  const progress = progressNote(task, event);
  let text = stateText(task, event);
  if (ranWell && event.label !== undefined) text = task.inline(event.label);
  else if (ranWell) text = wasStopped(task, event) ? "stopped" : "done";
  if (stage) text += ` ${stage}`;
  if (task.startedAt !== undefined && task.style.summary && state !== "skipped")
    text += (ranWell ? " in " : " after ") + formatElapsed(event.elapsedMs);
  if (progress) text += `, ${progress}`;
  if (task.isGroup) text += `, ${[counted(task.jobs?.total ?? 0, "job"), ...outcomeCounts(task)].join(", ")}`;
  if (event.attempts > 1) text += `, ${counted(event.attempts, "attempt")}`;
  if (task.warnings > 0) text += `, ${counted(task.warnings, "warning")}`;
  if (state === "failed" && event.allowed) text += ", allowed to fail";
  if (message) text += `: ${message}`;
  const fields = task.fields && task.inline(formatFields(task.fields, false)).trimEnd();
  if (fields) text += `  ${fields}`;
  return text;
}

export function progressText(task: PlainTask, event: ProgressEvent, now: number): string {
  const pace = formatPace(event, task.meter?.paceAt(now));
  return task.inline(joined(event.fraction, [formatCounts(event), ...pace, event.message ?? ""]));
}

/** `82%  115/140  12/s  3s left`. */
export function groupProgressText(group: PlainTask, now: number): string {
  const { fraction, pace = [] } = groupProgress(group, now) ?? {};
  return joined(fraction, [doneText(group), ...outcomeCounts(group), ...pace]);
}

export function outcomeSymbol(task: PlainTask, event: FinishEvent): string {
  const { paint, symbols } = task.style;
  return wasStopped(task, event) ? paint.muted(symbols.dot) : resultSymbol(event, task.style);
}

function joined(fraction: number | undefined, parts: string[]): string {
  return [fraction === undefined ? "" : `${percentOf(fraction)}%`, ...parts].filter(Boolean).join("  ");
}

/** `stop()` says nothing of how the work went: it is often called on the way to reporting an error. */
function wasStopped({ isTransient }: PlainTask, { state, display }: FinishEvent): boolean {
  return state === "succeeded" && display === "hidden" && !isTransient;
}
