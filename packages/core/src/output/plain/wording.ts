import { formatFields } from "../../base/text/format.js";
import { formatElapsed } from "../../base/text/units.js";
import type { FinishEvent, ProgressEvent } from "../../events/types.js";
import { formatCounts, formatPace, percentOf } from "../views/progress.js";
import type { Entry } from "./entry.js";

/** `done in 1.2s, 2 warnings`. Words carry the state, for screen readers and for grep. */
export function outcomeText(entry: Entry, event: FinishEvent): string {
  const { state } = event;
  const { start, details } = entry;
  const ranWell = state === "succeeded" || state === "warned";
  let text: string = state;
  if (ranWell && event.label !== undefined) text = entry.inline(event.label);
  else if (ranWell) text = event.display === "hidden" && start?.transient !== true ? "stopped" : "done";
  if (details?.stage && state === "failed") text += ` during ${entry.inline(details.stage.name)}`;
  if (start && entry.style.summary) text += (ranWell ? " in " : " after ") + formatElapsed(event.elapsedMs);
  if (start?.kind === "group") text += `, ${count(entry.childrenSeen, "job")}`;
  if (event.attempts > 1) text += `, ${count(event.attempts, "attempt")}`;
  if (details?.warnings) text += `, ${count(details.warnings, "warning")}`;
  if (state === "failed" && event.allowed) text += ", allowed to fail";
  if (event.message) text += `: ${entry.inline(event.message)}`;
  const fields = entry.fields && entry.inline(formatFields(entry.fields, false)).trimEnd();
  if (fields) text += `  ${fields}`;
  return text;
}

export function progressText(entry: Entry, event: ProgressEvent): string {
  const parts = [
    event.fraction === undefined ? "" : `${percentOf(event.fraction)}%`,
    formatCounts(event),
    ...formatPace(event, entry.details?.meter?.rate),
    event.message,
  ];
  return entry.inline(parts.filter(Boolean).join("  "));
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
