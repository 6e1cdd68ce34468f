import { formatFields } from "../../base/text/format.js";
import { counted, formatCount, formatElapsed } from "../../base/text/units.js";
import type { FinishEvent, ProgressEvent } from "../../events/types.js";
import { resultSymbol } from "../views/parts.js";
import { formatCounts, formatPace, percentOf } from "../views/progress.js";
import type { Entry } from "./entry.js";

/** `done in 1.2s, 2 warnings`. Words carry the state, for screen readers and for grep. */
export function outcomeText(entry: Entry, event: FinishEvent, message: string | undefined): string {
  const { state } = event;
  const { start, stage, warnings, childrenFailed } = entry;
  const ranWell = state === "succeeded" || state === "warned";
  let text: string = state;
  if (ranWell && event.label !== undefined) text = entry.inline(event.label);
  else if (ranWell) text = wasStopped(entry, event) ? "stopped" : "done";
  if (stage && state === "failed") text += ` during ${entry.inline(stage.name)}`;
  if (start && entry.style.summary) text += (ranWell ? " in " : " after ") + formatElapsed(event.elapsedMs);
  if (start?.kind === "group") text += `, ${counted(entry.childrenSeen, "job")}`;
  if (start?.kind === "group" && childrenFailed > 0) text += `, ${formatCount(childrenFailed)} failed`;
  if (event.attempts > 1) text += `, ${counted(event.attempts, "attempt")}`;
  if (warnings > 0) text += `, ${counted(warnings, "warning")}`;
  if (state === "failed" && event.allowed) text += ", allowed to fail";
  if (message) text += `: ${message}`;
  const fields = entry.fields && entry.inline(formatFields(entry.fields, false)).trimEnd();
  if (fields) text += `  ${fields}`;
  return text;
}

export function progressText(entry: Entry, event: ProgressEvent, now: number): string {
  const parts = [
    event.fraction === undefined ? "" : `${percentOf(event.fraction)}%`,
    formatCounts(event),
    ...formatPace(event, entry.meter?.paceAt(now)),
    event.message,
  ];
  return entry.inline(parts.filter(Boolean).join("  "));
}

export function outcomeSymbol(entry: Entry, event: FinishEvent): string {
  const { paint, symbols } = entry.style;
  return wasStopped(entry, event) ? paint.muted(symbols.dot) : resultSymbol(event, entry.style);
}

/** `stop()` says nothing of how the work went: it is often called on the way to reporting an error. */
function wasStopped({ start }: Entry, { state, display }: FinishEvent): boolean {
  return state === "succeeded" && display === "hidden" && start?.transient !== true;
}
