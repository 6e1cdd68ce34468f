import { cleanLine, cleanLines } from "../../base/text/clean.js";
import type { FinishEvent, RetryEvent, StageEvent, TableEvent } from "../../events/types.js";
import type { Look } from "../style/look.js";
import { errorHeadline, errorLines } from "./error.js";
import { tableLines } from "./table.js";

/** A path longer than this keeps its first and last titles. */
const MAX_PATH = 5;

export function resultSymbol({ state, display }: FinishEvent, { paint, symbols }: Look): string {
  if (state === "succeeded")
    return display === "info" ? paint.info(symbols.info) : paint.success(symbols.success);
  if (state === "failed") return paint.failure(symbols.failure);
  if (state === "warned") return paint.warning(symbols.warning);
  return state === "canceled" ? paint.warning(symbols.canceled) : paint.muted(symbols.skipped);
}

/** `[1/2] Build`. */
export function stageText({ name, current, total }: StageEvent, { paint }: Look): string {
  const text = cleanLine(name, paint.color);
  if (current === undefined) return text;
  return `${paint.muted(total === undefined ? `[${current}]` : `[${current}/${total}]`)} ${text}`;
}

/** `attempt 2/3`. */
export function attemptText({ attempt, attempts }: RetryEvent): string {
  return attempts === undefined ? `attempt ${attempt}` : `attempt ${attempt}/${attempts}`;
}

export function retryCause({ error }: RetryEvent, { paint }: Look): string {
  return cleanLine(errorHeadline(error), paint.color);
}

/** Whether the task ended by `fail(text)`, so that its message and its error say the same. */
export function failedWithText({ state, error, message }: FinishEvent): boolean {
  return state === "failed" && Boolean(message) && message === error?.message;
}

/** The error and hint of a failed task, less the text of a `fail(text)`, which is on the result's own row. */
export function failureLines(event: FinishEvent, look: Look): string[] {
  const { error, hint, message = "" } = event;
  const lines = error ? errorLines(error, look) : [];
  if (failedWithText(event)) lines.splice(0, cleanLines(message, look.paint.color).length);
  else if (lines[0] !== undefined) lines[0] = look.paint.failure(lines[0]);
  return hint ? [...lines, ...hintLines(hint, look)] : lines;
}

export function hintLines(hint: string, { paint }: Look): string[] {
  return cleanLines(hint, paint.color).map(
    (line, row) => `${row === 0 ? paint.info("hint:") : "     "} ${line}`,
  );
}

export function titledTable(table: TableEvent, width: number, look: Look): string[] {
  const title = cleanLine(table.title, look.paint.color);
  return [...(title ? [look.paint.bold(title)] : []), ...tableLines(table, width, look)];
}

/** Holds a table until its task ends, or adds its rows to the one that it continues. Gives the table as it is held. */
export function holdTable(tables: TableEvent[], event: TableEvent): TableEvent {
  let held = event.table === undefined ? undefined : tables.find(({ table }) => table === event.table);
  if (!held) {
    held = { ...event, rows: [] };
    tables.push(held);
  }
  for (const row of event.rows) held.rows.push(row);
  return held;
}

export function logLine(line: string, { paint, symbols }: Look): string {
  return paint.muted(line ? `${symbols.pipe} ${line}` : symbols.pipe);
}

export interface Titled {
  title: string;
  parent: Titled | undefined;
}

/** `Deploy › Build › Backend`, from titles that are clean already. */
export function pathOf(task: Titled, { symbols }: Look): string {
  if (!task.parent) return task.title;
  const titles: string[] = [];
  for (let at: Titled | undefined = task; at; at = at.parent) titles.push(at.title);
  if (titles.length > MAX_PATH) titles.splice(MAX_PATH - 2, titles.length - MAX_PATH + 1, symbols.ellipsis);
  return titles.reverse().join(` ${symbols.path} `);
}
