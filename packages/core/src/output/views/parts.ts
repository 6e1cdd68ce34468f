import { cleanLine, cleanLines } from "../../base/text/clean.js";
import { cutToWidth } from "../../base/text/width.js";
import { showsLog, wentWrong } from "../../events/outcome.js";
import type { FinishEvent, StageEvent, TableEvent } from "../../events/types.js";
import type { TaskModel } from "../model/task.js";
import type { Look } from "../style/look.js";
import { errorLines, labelledLines } from "./error.js";
import { formatCounts, percentOf } from "./progress.js";
import { tableLines } from "./table.js";

/** A path longer than this keeps its first and last titles. */
const MAX_PATH = 5;

export interface Titled {
  title: string;
  parent: Titled | undefined;
}

type Position = Pick<TaskModel, "stage" | "progress">;

/** `✓ text  note  note`, without the empty parts. Tasks, messages, live lines and steps all make their rows so. */
export function rowText(mark: string, text: string, notes: readonly string[], { paint }: Look): string {
  return (mark && `${mark} `) + text + paint.muted(joinNotes(notes));
}

export function joinNotes(notes: readonly string[]): string {
  let joined = "";
  for (const note of notes) if (note) joined += `  ${note}`;
  return joined;
}

/** The mark of work that is under way. */
export function spinnerMark({ paint, spinner }: Look, now: number, frameMs = spinner.interval): string {
  return paint.accent(spinner.frames[Math.floor(now / frameMs) % spinner.frames.length] ?? "");
}

/** A row that may still change is cut to the screen, where a final one wraps. */
export function cutRow(line: string, width: number, { symbols }: Look): string {
  return cutToWidth(line, width, symbols.ellipsis);
}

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
  return `${paint.muted(`[${formatCounts({ done: current, total })}]`)} ${text}`;
}

/** Whether the task ended by `fail(text)`, so that its message and its error say the same. */
export function failedWithText({ state, error, message }: FinishEvent): boolean {
  return state === "failed" && Boolean(message) && message === error?.message;
}

/** Whether the task ended by `fail()`, whose error only says that the task failed. */
export function failedWithoutReason({ message, error }: FinishEvent): boolean {
  return message === "" && error?.message.endsWith(" failed") === true;
}

/** The error and hint of a failed task, less what the result's own row says already. */
export function failureLines(event: FinishEvent, look: Look, width: number = Infinity): string[] {
  const { error, hint, message = "" } = event;
  let lines: string[] = [];
  if (error && (failedWithText(event) || failedWithoutReason(event)))
    lines = errorLines(error, look).slice(cleanLines(message, look.paint.color).length);
  else if (error) lines = errorLines(error, look, width, look.paint.failure);
  return hint ? [...lines, ...labelledLines("hint", hint, look, width)] : lines;
}

/** `during Upload`, for a task that went wrong there. A cancel that says nothing else of the task leaves it out. */
export function stageNote({ stage, progress }: Position, event: FinishEvent): string {
  const isWanted = stage && wentWrong(event) && (showsLog(event) || progress);
  return isWanted ? `during ${cleanLine(stage.name, false)}` : "";
}

/** `at 4,250/50,000 rows` or `at 52%`: how far a task that went wrong had got. */
export function progressNote({ progress }: Position, event: FinishEvent): string {
  if (!progress || !wentWrong(event)) return "";
  const { fraction } = progress;
  const amount = formatCounts(progress) || (fraction === undefined ? "" : `${percentOf(fraction)}%`);
  return amount && `at ${amount}`;
}

export function positionNotes(task: Position, event: FinishEvent): string[] {
  return [stageNote(task, event), progressNote(task, event)].filter(Boolean);
}

/** `skipped`, `canceled`, or `canceled while waiting for the registry`. */
export function stateText({ waitingFor }: TaskModel, { state }: FinishEvent): string {
  return waitingFor && state === "canceled" ? `${state} while ${waitingText(waitingFor)}` : state;
}

export function waitingText(limit: string): string {
  return `waiting for ${cleanLine(limit, false)}`;
}

export function titledTable(table: TableEvent, width: number, look: Look): string[] {
  const title = cleanLine(table.title, look.paint.color);
  return [...(title ? [look.paint.bold(title)] : []), ...tableLines(table, width, look)];
}

/** A log line that explains a failure. Only its gutter is dim, since people need to read it. */
export function logLine(line: string, { paint, symbols }: Look): string {
  return paint.muted(symbols.pipe) + (line && ` ${line}`);
}

/** `Deploy › Build › Backend`. */
export function pathOf(task: Titled, { paint, symbols }: Look): string {
  if (!task.parent) return cleanLine(task.title, paint.color);
  const titles: string[] = [];
  for (let at: Titled | undefined = task; at; at = at.parent) titles.push(at.title);
  if (titles.length > MAX_PATH) titles.splice(MAX_PATH - 2, titles.length - MAX_PATH + 1, symbols.ellipsis);
  return titles
    .reverse()
    .map((title) => cleanLine(title, paint.color))
    .join(` ${symbols.path} `);
}
