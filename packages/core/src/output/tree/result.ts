import { cleanLine, cleanLines } from "../../base/text/clean.js";
import { formatFields } from "../../base/text/format.js";
import { counted, formatCount, formatElapsed } from "../../base/text/units.js";
import { wrapLine } from "../../base/text/wrap.js";
import type { FinishEvent } from "../../events/types.js";
import { attemptText, labelledLines } from "../views/error.js";
import {
  failureLines,
  logLine,
  pathOf,
  positionNotes,
  resultSymbol,
  rowText,
  stateText,
  titledTable,
} from "../views/parts.js";
import { groupCounts, outcomeCounts } from "../views/progress.js";
import type { Row } from "./row.js";

/** Lines up with the title, after the symbol. */
const HANGING_INDENT = "  ";

/** Where results are put, as lines of `width` columns. */
export interface Page {
  lines: string[];
  width: number;
  /** Called before the lines of a task that failed or hung. */
  beforeFailure?(row: Row): void;
}

/** Adds the lines that a finished task leaves, with its children's. */
export function addResult(page: Page, row: Row, margin = ""): void {
  if (row.showsLog) page.beforeFailure?.(row);
  addLines(page, margin, headlines(row, page.width - margin.length));
  if (!row.results && !row.isNoteworthy && !row.showsLog) return;

  const { look } = row;
  const finish = row.finish as FinishEvent;
  const inner = margin + row.childIndent;
  // Verbose mode has printed each log line already.
  const logs = row.showsLog && (!look.isVerbose || row.hasPrintedLogs) ? (row.logs?.lines(look) ?? []) : [];
  const failure = finish.state === "failed" ? failureLines(finish, look, page.width - inner.length) : [];
  addHeld(page, row, inner, [...logs.map((line) => logLine(line, look)), ...failure]);
}

/** A finished task's own row, and the rest of its message. */
export function headlines(row: Row, width: number): string[] {
  const finish = row.finish as FinishEvent;
  if (!finish.message) return wrapLine(headline(row, finish, ""), width, HANGING_INDENT);
  const [first = "", ...rest] = cleanLines(finish.message, row.look.paint.color);
  const lines = [headline(row, finish, first), ...rest.map((line) => line && HANGING_INDENT + line)];
  return lines.flatMap((line) => wrapLine(line, width, HANGING_INDENT));
}

/** Adds what has finished under a task that is still running, for when there is too much to hold. */
export function addEarlyLines(page: Page, row: Row): void {
  const { paint, symbols, indent } = row.look;
  page.lines.push(paint.muted(`${symbols.activity} ${pathOf(row, row.look)}  so far`));
  addHeld(page, row, indent, []);
}

/** In verbose mode a log line is printed as it comes, so it has to name its task. */
export function keptLogLines(row: Row, message: string): string[] {
  const { paint, symbols } = row.look;
  const prefix = paint.muted(`${pathOf(row, row.look)} ${symbols.pipe}`);
  return cleanLines(message, paint.color).map((line) => (line ? `${prefix} ${line}` : prefix));
}

/** Adds a task's warnings, its children's results, `explanation` and its tables. */
function addHeld(page: Page, row: Row, margin: string, explanation: string[]): void {
  const { warnings = [], results = [], tables = [], look } = row;
  const width = page.width - margin.length;
  for (const warning of warnings) addLines(page, margin, labelledLines("warning", warning, look, width));
  for (const child of results.toSorted((a, b) => a.id - b.id)) addResult(page, child, margin);
  addLines(page, margin, explanation);
  for (const table of tables) addLines(page, margin, titledTable(table, width, look));
}

function addLines(page: Page, margin: string, lines: string[]): void {
  for (const line of lines) page.lines.push(line && margin + line);
}

function headline(row: Row, event: FinishEvent, message: string): string {
  const { look, jobs } = row;
  const { state } = event;
  let text = row.shownTitle;
  const notes: string[] = [];
  if (state === "canceled" || state === "skipped")
    notes.push(stateText(row, event) + (message && `: ${message}`));
  else if (message) text += `  ${message}`;
  if (row.stage || row.progress) notes.push(...positionNotes(row, event));
  if (row.isGroup) notes.push(...groupCounts(row));
  else if (jobs && row.isCollapsed) notes.push(counted(jobs.total, "task"), ...outcomeCounts(row));
  if (jobs?.resumed && (row.isCollapsed || row.isBatch))
    notes.push(`${formatCount(jobs.resumed)} done in an earlier run`);
  if (event.label) notes.push(cleanLine(event.label, false));
  if (event.allowed && state === "failed") notes.push("allowed to fail");
  if (row.fields) notes.push(formatFields(row.fields, false));
  if (row.retry && event.attempts > 1) notes.push(attemptText({ ...row.retry, attempt: event.attempts }));
  if (look.summary && row.startedAt !== undefined && state !== "skipped")
    notes.push(formatElapsed(event.elapsedMs));
  return rowText(resultSymbol(event, look), text, notes, look);
}
