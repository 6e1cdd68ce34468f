import { formatElapsed } from "../../base/text/units.js";
import type { ProgressEvent, TaskEvent } from "../../events/types.js";
import { attemptText, retryCause, stageText, titledTable } from "../views/parts.js";
import { RateMeter } from "../views/rate-meter.js";
import { Details, type Entry } from "./entry.js";
import { progressText } from "./wording.js";

const PROGRESS_STEPS = 4;
const PROGRESS_GAP_MS = 5000;
const MAX_HELD_TABLES = 100;

/** Remembers a change in a running task, and writes its line if it is worth one. */
export function noteChange(entry: Entry, event: TaskEvent): void {
  const { style } = entry;
  const { time } = event;
  switch (event.type) {
    case "update":
      if (event.title !== undefined) entry.rename(event.title);
      entry.fields = event.fields ?? entry.fields;
      if (event.status !== undefined) noteStatus(entry, event.status, time);
      break;
    case "progress":
      noteProgress(entry, event);
      break;
    case "warn": {
      detailsOf(entry).warnings++;
      const symbol = style.paint.warning(style.symbols.warning);
      style.dialect.headline(entry, entry.lines(symbol, style.clean(event.message), time), time);
      style.dialect.annotate?.(entry, event, time);
      break;
    }
    case "stage":
      detailsOf(entry).enterStage(event);
      note(entry, entry.inline(stageText(event, style)), time);
      break;
    case "retry": {
      detailsOf(entry).enterStage(undefined);
      const wait = event.delayMs > 0 ? ` in ${formatElapsed(event.delayMs)}` : "";
      const text = entry.inline(`${retryCause(event, style)}; ${attemptText(event)}${wait}`);
      style.dialect.headline(entry, entry.line(style.paint.warning(style.symbols.retry), text, time), time);
      break;
    }
    case "table":
      if (detailsOf(entry).tables.push(event) > MAX_HELD_TABLES)
        style.dialect.headline(entry, takeTables(entry, time), time);
      break;
  }
}

export function note(entry: Entry, text: string, time: number): void {
  const { dialect, paint, symbols } = entry.style;
  dialect.note(entry, entry.line(paint.muted(symbols.dot), text, time), time);
}

/** The lines of the tables that wait for the task's result. */
export function takeTables(entry: Entry, time: number): string {
  return (entry.details?.tables.splice(0) ?? [])
    .map((table) => entry.logLines(titledTable(table, Infinity, entry.style).join("\n"), time))
    .join("");
}

function detailsOf(entry: Entry): Details {
  entry.details ??= new Details();
  return entry.details;
}

function noteStatus(entry: Entry, status: string, time: number): void {
  const details = detailsOf(entry);
  if (status && status !== details.status) note(entry, entry.inline(status), time);
  details.status = status;
}

/** A line for each quarter, and for any other change once a few seconds have passed. */
function noteProgress(entry: Entry, event: ProgressEvent): void {
  const details = detailsOf(entry);
  if (event.done !== undefined) {
    details.meter ??= new RateMeter();
    details.meter.record(event.done, event.time);
  }
  const step = Math.floor((event.fraction ?? 0) * PROGRESS_STEPS);
  const isNewStep = step > details.progressStep && !entry.silent && (event.fraction !== 0 || event.message);
  const lastAt = details.progressAt ?? entry.start?.time ?? 0;
  if (!isNewStep && event.time - lastAt < PROGRESS_GAP_MS) return;
  const text = progressText(entry, event);
  if (text === "") return;
  details.progressStep = Math.max(step, details.progressStep);
  details.progressAt = event.time;
  note(entry, text, event.time);
}
