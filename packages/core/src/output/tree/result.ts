import { cleanLine, cleanLines } from "../../base/text/clean.js";
import { formatFields } from "../../base/text/format.js";
import { counted, formatElapsed } from "../../base/text/units.js";
import type { FinishEvent } from "../../events/types.js";
import { attemptText, failureLines, logLine, pathOf, resultSymbol, titledTable } from "../views/parts.js";
import { holdsLines, type Result, type Row } from "./row.js";

/** The lines that a finished task leaves, with its children's, or nothing if it leaves none. */
export function resultOf(row: Row, event: FinishEvent, screenWidth: () => number): Result | undefined {
  const failed = event.state === "failed";
  const noteworthy = failed || event.state === "warned" || row.isNoteworthy;
  if (event.display === "hidden" && !noteworthy) return undefined;

  const collapses = row.collapses && event.state === "succeeded" && !noteworthy;
  const message = event.message ? cleanLines(event.message, row.look.paint.color) : undefined;
  const lines = [headline(row, event, message?.[0] ?? "", collapses)];
  if (message) for (const line of message.slice(1)) lines.push(line && `  ${line}`);
  if (failed || (holdsLines(row) && !collapses))
    addDetails(lines, row, event, screenWidth() - row.margin.length);
  return { id: row.id, lines, noteworthy };
}

function addDetails(lines: string[], row: Row, event: FinishEvent, width: number): void {
  const { look, childIndent } = row;
  const add = (details: string[]): void => {
    for (const line of details) lines.push(line && childIndent + line);
  };
  add(heldLines(row));
  if (event.state === "failed") {
    add(row.logs?.lines(look).map((line) => logLine(line, look)) ?? []);
    add(failureLines(event, look));
  }
  if (row.tables) for (const table of row.tables) add(titledTable(table, width - childIndent.length, look));
}

/** What has finished under a task that is still running, for when there is too much to hold. */
export function earlyLines(row: Row, width: number): string[] {
  const { paint, symbols, indent } = row.look;
  const heading = paint.muted(`${symbols.activity} ${pathOf(row, row.look)}  so far`);
  const tables = row.tables?.flatMap((table) => titledTable(table, width - indent.length, row.look)) ?? [];
  return [
    heading,
    ...heldLines(row)
      .concat(tables)
      .map((line) => line && indent + line),
  ];
}

/** In verbose mode a log line is printed as it comes, so it has to name its task. */
export function keptLogLines(row: Row, message: string): string[] {
  const { paint, symbols } = row.look;
  const prefix = paint.muted(`${pathOf(row, row.look)} ${symbols.pipe}`);
  return cleanLines(message, paint.color).map((line) => (line ? `${prefix} ${line}` : prefix));
}

/** `3/4  1 failed`, or `3 done` while the total is not known. */
export function jobCounts({ childrenDone, childrenSeen, childrenFailed, expectsMore }: Row): string {
  const done = expectsMore ? `${childrenDone} done` : `${childrenDone}/${childrenSeen}`;
  return childrenFailed > 0 ? `${done}  ${childrenFailed} failed` : done;
}

function heldLines({ warnings = [], results = [] }: Row): string[] {
  return warnings.flat().concat(results.sort((a, b) => a.id - b.id).flatMap((result) => result.lines));
}

function headline(row: Row, event: FinishEvent, message: string, collapses: boolean): string {
  const { paint, summary } = row.look;
  let line = `${resultSymbol(event, row.look)} ${row.title}`;
  let notes = "";
  if (event.state === "canceled" || event.state === "skipped")
    notes = `  ${event.state}${message && `: ${message}`}`;
  else if (message) line += `  ${message}`;
  if (event.state === "failed" && row.stage) notes += `  during ${cleanLine(row.stage.name, false)}`;
  if (row.isGroup) notes += `  ${jobCounts(row)}`;
  else if (collapses && row.childrenSeen > 0) notes += `  ${counted(row.childrenSeen, "task")}`;
  if (event.label) notes += `  ${cleanLine(event.label, false)}`;
  if (event.allowed && event.state === "failed") notes += "  allowed to fail";
  if (row.fields) notes += `  ${formatFields(row.fields, false)}`.trimEnd();
  if (row.retry && event.attempts > 1) notes += `  ${attemptText({ ...row.retry, attempt: event.attempts })}`;
  if (summary && row.startedAt !== undefined) notes += `  ${formatElapsed(event.elapsedMs)}`;
  return line + paint.muted(notes);
}
