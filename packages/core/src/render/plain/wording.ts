import type { FinishEvent, ProgressEvent } from "../../model/events.js";
import { formatFields } from "../../text/format.js";
import { formatElapsed } from "../../text/units.js";
import { formatCounts, formatPace, percentOf } from "../../view/progress.js";
import type { Entry } from "./entry.js";

/** `done in 1.2s, 2 warnings`. Words carry the state, for screen readers and for grep. */
export function outcomeText(entry: Entry, event: FinishEvent): string {
  const { state } = event;
  const ranWell = state === "succeeded" || state === "warned";
  let text: string = state;
  if (ranWell && event.label !== undefined) text = entry.inline(event.label);
  else if (ranWell) text = event.display === "hidden" && !entry.isTransient ? "stopped" : "done";
  if (state === "failed" && entry.stage) text += ` during ${entry.inline(entry.stage.name)}`;
  if (entry.style.summary && entry.startedAt !== undefined) {
    text += `${ranWell ? " in " : " after "}${formatElapsed(event.elapsedMs)}`;
  }
  if (entry.isGroup) text += `, ${count(entry.childrenSeen, "job")}`;
  if (event.attempts > 1) text += `, ${count(event.attempts, "attempt")}`;
  if (entry.warnings > 0) text += `, ${count(entry.warnings, "warning")}`;
  if (event.allowed && state === "failed") text += ", allowed to fail";
  if (event.message) text += `: ${entry.inline(event.message)}`;
  const fields = entry.fields && entry.inline(formatFields(entry.fields, false)).trimEnd();
  if (fields) text += `  ${fields}`;
  return text;
}

export function progressText(entry: Entry, event: ProgressEvent): string {
  const parts = [
    event.fraction === undefined ? "" : `${percentOf(event.fraction)}%`,
    formatCounts(event),
    ...formatPace(event, entry.meter?.rate),
    event.message,
  ];
  return entry.inline(parts.filter(Boolean).join("  "));
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
