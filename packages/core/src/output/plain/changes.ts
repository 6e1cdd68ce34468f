import { formatElapsed } from "../../base/text/units.js";
import { steady } from "../../base/time.js";
import type { LogEvent, ProgressEvent, StageEvent, TaskEvent } from "../../events/types.js";
import { Excerpt } from "../views/excerpt.js";
import { attemptText, holdTable, retryCause, stageText, titledTable } from "../views/parts.js";
import { RateMeter } from "../views/rate-meter.js";
import type { Entry } from "./entry.js";
import { progressText } from "./wording.js";

const PROGRESS_STEPS = 4;
const PROGRESS_GAP_MS = 5000;
const MAX_HELD_TABLES = 100;
const MAX_HELD_ROWS = 5000;

/** Remembers a change in a running task, and writes its line if it is worth one. */
export function noteChange(entry: Entry, event: TaskEvent): void {
  const { style } = entry;
  const { time } = event;
  switch (event.type) {
    case "log":
      noteLog(entry, event);
      break;
    case "update":
      if (event.title !== undefined) entry.rename(event.title);
      entry.fields = event.fields ?? entry.fields;
      if (event.status && event.status !== entry.status) note(entry, entry.inline(event.status), time);
      entry.status = event.status ?? entry.status;
      break;
    case "progress":
      noteProgress(entry, event);
      break;
    case "warn": {
      entry.warnings++;
      const symbol = style.paint.warning(style.symbols.warning);
      style.dialect.headline(entry, entry.lines(symbol, style.clean(event.message), time), time);
      style.dialect.annotate?.(entry, event, time);
      break;
    }
    case "stage":
      enterStage(entry, event, time);
      note(entry, entry.inline(stageText(event, style)), time);
      break;
    case "retry": {
      enterStage(entry, undefined, time);
      entry.failures = undefined;
      const wait = event.delayMs > 0 ? ` in ${formatElapsed(event.delayMs)}` : "";
      const text = entry.inline(`${retryCause(event, style)}; ${attemptText(event)}${wait}`);
      style.dialect.headline(entry, entry.line(style.paint.warning(style.symbols.retry), text, time), time);
      break;
    }
    case "table":
      entry.tables ??= [];
      if (holdTable(entry.tables, event).rows.length > MAX_HELD_ROWS || entry.tables.length > MAX_HELD_TABLES)
        style.dialect.headline(entry, takeTables(entry, time), time);
      break;
  }
}

/** The lines of the tables that wait for the task's result. */
export function takeTables(entry: Entry, time: number): string {
  const tables = entry.tables?.splice(0) ?? [];
  return tables.map((table) => entry.details(titledTable(table, Infinity, entry.style), time)).join("");
}

function note(entry: Entry, text: string, time: number): void {
  const { dialect, paint, symbols, isBrief } = entry.style;
  if (!isBrief) dialect.note(entry, entry.line(paint.muted(symbols.dot), text, time), time);
}

function noteLog(entry: Entry, { message, time }: LogEvent): void {
  const { style } = entry;
  entry.logs ??= new Excerpt(style.failureLines);
  entry.logs.add(message);
  if (!style.isBrief) style.dialect.log(entry, entry.logLines(style.clean(message), time), time);
}

function enterStage(entry: Entry, stage: StageEvent | undefined, time: number): void {
  entry.stage = stage;
  entry.stageAt = steady(time);
  entry.meter = undefined;
  entry.progressStep = -1;
}

/** A line for each quarter, and for any other change once a few seconds have passed. */
function noteProgress(entry: Entry, event: ProgressEvent): void {
  const now = steady(event.time);
  if (event.done !== undefined) {
    entry.meter ??= new RateMeter(entry.stageAt);
    entry.meter.record(event.done, now);
  }
  const step = Math.floor((event.fraction ?? 0) * PROGRESS_STEPS);
  const isNewStep = step > entry.progressStep && !entry.isSilent && (event.fraction !== 0 || event.message);
  if (!isNewStep && now - entry.progressAt < PROGRESS_GAP_MS) return;
  const text = progressText(entry, event, now);
  if (text === "") return;
  entry.progressStep = Math.max(step, entry.progressStep);
  entry.progressAt = now;
  note(entry, text, event.time);
}
