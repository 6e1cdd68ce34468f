import { cleanLine, cleanLines } from "../../base/text/clean.js";
import { cutToWidth, displayWidth } from "../../base/text/width.js";
import { wrapLine } from "../../base/text/wrap.js";
import { showsLog, wentWrong } from "../../events/outcome.js";
import type { FinishEvent, RetryEvent, StageEvent, TableEvent } from "../../events/types.js";
import type { TaskModel } from "../model/task.js";
import type { Look } from "../style/look.js";
import { errorHeadline, errorLines } from "./error.js";
import { formatCounts, percentOf } from "./progress.js";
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
  return `${paint.muted(`[${formatCounts({ done: current, total })}]`)} ${text}`;
}

/** `attempt 2/3`. */
export function attemptText({ attempt, attempts }: RetryEvent): string {
  return `attempt ${formatCounts({ done: attempt, total: attempts })}`;
}

export function retryCause({ error }: RetryEvent, { paint }: Look): string {
  return cleanLine(errorHeadline(error), paint.color);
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
  return hint ? [...lines, ...hintLines(hint, look, width)] : lines;
}

export function hintLines(hint: string, look: Look, width: number = Infinity): string[] {
  return labelledLines(look.paint.info("hint:"), hint, look, width);
}

export function warningLines(warning: string, look: Look, width: number): string[] {
  return labelledLines(look.paint.warning("warning:"), warning, look, width);
}

/** `label` and then `text`, wrapped, with later lines aligned after the label. */
function labelledLines(label: string, text: string, { paint }: Look, width: number): string[] {
  const indent = " ".repeat(displayWidth(label) + 1);
  const lines = cleanLines(text, paint.color);
  return lines.flatMap((line, index) => wrapLine((index === 0 ? `${label} ` : indent) + line, width, indent));
}

type Position = Pick<TaskModel, "stage" | "progress">;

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

export interface Titled {
  title: string;
  parent: Titled | undefined;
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

// A row is a mark, a text and muted notes. Those of tasks, messages, live lines and steps are all put together here.

/** `✓ text  note  note`. Empty parts are left out. */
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
