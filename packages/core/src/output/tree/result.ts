import { cleanLine, cleanLines } from "../../base/text/clean.js";
import { formatFields } from "../../base/text/format.js";
import { counted, formatCount, formatElapsed } from "../../base/text/units.js";
import { wrapLine } from "../../base/text/wrap.js";
import type { FinishEvent } from "../../events/types.js";
import { doneText, outcomeCounts } from "../views/jobs.js";
import {
  attemptText,
  failureLines,
  logLine,
  pathOf,
  positionNotes,
  resultSymbol,
  stateText,
  titledTable,
  warningLines,
} from "../views/parts.js";
import type { Row } from "./row.js";

/** Lines up with the title, after the symbol. */
const HANGING_INDENT = "  ";

/** The lines that a finished task leaves, with its children's. */
export function resultLines(row: Row, width: number): string[] {
  const lines = headlines(row, width);
  if (!row.results && !row.isNoteworthy && !row.showsLog) return lines;

  const { look, childIndent } = row;
  const finish = row.finish as FinishEvent;
  const room = width - childIndent.length;
  // Verbose mode has printed each log line already.
  const logs = row.showsLog && (!look.isVerbose || row.hasPrintedLogs) ? (row.logs?.lines(look) ?? []) : [];
  const details = heldLines(row, room).concat(
    logs.map((line) => logLine(line, look)),
    finish.state === "failed" ? failureLines(finish, look, room) : [],
    tableLinesOf(row, room),
  );
  for (const line of details) lines.push(line && childIndent + line);
  return lines;
}

/** A finished task's own row, and the rest of its message. */
export function headlines(row: Row, width: number): string[] {
  const finish = row.finish as FinishEvent;
  if (!finish.message) return wrapLine(headline(row, finish, ""), width, HANGING_INDENT);
  const [first = "", ...rest] = cleanLines(finish.message, row.look.paint.color);
  return [headline(row, finish, first), ...rest.map((line) => line && HANGING_INDENT + line)].flatMap(
    (line) => wrapLine(line, width, HANGING_INDENT),
  );
}

/** What has finished under a task that is still running, for when there is too much to hold. */
export function earlyLines(row: Row, width: number): string[] {
  const { paint, symbols, indent } = row.look;
  const room = width - indent.length;
  const details = heldLines(row, room).concat(tableLinesOf(row, room));
  return [
    paint.muted(`${symbols.activity} ${pathOf(row, row.look)}  so far`),
    ...details.map((line) => line && indent + line),
  ];
}

/** In verbose mode a log line is printed as it comes, so it has to name its task. */
export function keptLogLines(row: Row, message: string): string[] {
  const { paint, symbols } = row.look;
  const prefix = paint.muted(`${pathOf(row, row.look)} ${symbols.pipe}`);
  return cleanLines(message, paint.color).map((line) => (line ? `${prefix} ${line}` : prefix));
}

function heldLines({ warnings = [], results = [], look }: Row, width: number): string[] {
  const lines = warnings.flatMap((warning) => warningLines(warning, look, width));
  for (const child of results.toSorted((a, b) => a.id - b.id))
    for (const line of resultLines(child, width)) lines.push(line);
  return lines;
}

function tableLinesOf({ tables = [], look }: Row, width: number): string[] {
  return tables.flatMap((table) => titledTable(table, width, look));
}

function headline(row: Row, event: FinishEvent, message: string): string {
  const { look, jobs } = row;
  const { state } = event;
  let line = `${resultSymbol(event, look)} ${row.shownTitle}`;
  const notes: string[] = [];
  if (state === "canceled" || state === "skipped")
    notes.push(stateText(row, event) + (message && `: ${message}`));
  else if (message) line += `  ${message}`;
  if (row.stage || row.progress) notes.push(...positionNotes(row, event));
  if (row.isGroup) notes.push(doneText(row), ...outcomeCounts(row));
  else if (jobs && row.isCollapsed) notes.push(counted(jobs.total, "task"), ...outcomeCounts(row));
  if (jobs?.resumed && (row.isCollapsed || row.listsOnlyNoteworthy))
    notes.push(`${formatCount(jobs.resumed)} done in an earlier run`);
  if (event.label) notes.push(cleanLine(event.label, false));
  if (event.allowed && state === "failed") notes.push("allowed to fail");
  if (row.fields) notes.push(formatFields(row.fields, false));
  if (row.retry && event.attempts > 1) notes.push(attemptText({ ...row.retry, attempt: event.attempts }));
  if (look.summary && row.startedAt !== undefined && state !== "skipped")
    notes.push(formatElapsed(event.elapsedMs));
  let muted = "";
  for (const note of notes) if (note) muted += `  ${note}`;
  return line + look.paint.muted(muted);
}
