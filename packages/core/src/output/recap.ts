import { counted, formatCount } from "../base/text/units.js";
import type { FinishEvent } from "../events/types.js";
import type { OutputStream } from "../types/options.js";
import type { Look } from "./style/look.js";
import { heightOf } from "./terminal/canvas.js";
import { printWidth, sizeOf } from "./terminal/size.js";
import { screenFor } from "./terminal/terminal.js";
import { errorLines } from "./views/error.js";
import type { Excerpt } from "./views/excerpt.js";
import { hintLines, logLine, pathOf, type Titled } from "./views/parts.js";

const NAMED = 10;
const MAX_LOG_LINES = 5;
const MAX_ERROR_LINES = 5;
/** What counts as the last screen off a terminal. */
const PAGE_LINES = 24;

interface Failure {
  path: string;
  /** Its result line, as it was printed. */
  headline: string;
  logs: string[];
  /** Its error and hint. */
  reasons: string[];
}

/** The first failures at and below a task, and how many there are. */
export interface Failures {
  first: Failure[];
  count: number;
}

/** A task as a renderer holds it. */
interface Holder extends Titled {
  parent: Holder | undefined;
  logs: Excerpt | undefined;
  failures: Failures | undefined;
}

const pending = new Map<OutputStream, { failures: Failures; look: Look }>();

/** Passes a finished task's failures, and its own, up to its parent. Those under a task that got over them end there. */
export function passFailuresUp(
  task: Holder,
  event: FinishEvent,
  headline: string,
  stream: OutputStream,
  look: Look,
): void {
  if ((event.state !== "failed" && event.state !== "canceled") || event.allowed || look.recap === false)
    return;
  const own = event.state === "failed" ? failureOf(task, event, headline, look) : undefined;
  const failures = merge(task.failures, own && { first: [own], count: 1 });
  if (task.parent) task.parent.failures = merge(task.parent.failures, failures);
  else if (failures)
    pending.set(stream, { failures: merge(pending.get(stream)?.failures, failures) ?? failures, look });
}

/** Ends the output of failed top-level work with a block that names each failure. */
export function printRecaps(): void {
  for (const [stream, { failures, look }] of pending) {
    pending.delete(stream);
    const height = stream.isTTY ? sizeOf(stream).rows - 1 : PAGE_LINES;
    if (look.recap === "auto" && isInView(failures, stream, height)) continue;
    screenFor(stream).printNow(stream, `\n${recapLines(failures, height, look).join("\n")}\n`);
  }
}

function failureOf(
  task: Holder,
  { error, hint }: FinishEvent,
  headline: string,
  look: Look,
): Failure | undefined {
  const { paint, symbols } = look;
  const lines = error ? errorLines(error, { ...look, stacks: false }) : [];
  const cut = lines.splice(MAX_ERROR_LINES).length;
  if (lines[0] !== undefined) lines[0] = paint.failure(lines[0]);
  if (cut > 0) lines.push(paint.muted(`${symbols.ellipsis} ${counted(cut, "more line")}`));
  const reasons = hint ? [...lines, ...hintLines(hint, look)] : lines;
  // A parent that only passes its child's error on has nothing to tell.
  if (reasons.length === 0) return undefined;
  return { path: pathOf(task, look), headline, logs: task.logs?.last(MAX_LOG_LINES, look) ?? [], reasons };
}

function merge(a: Failures | undefined, b: Failures | undefined): Failures | undefined {
  return a && b ? { first: [...a.first, ...b.first].slice(0, NAMED), count: a.count + b.count } : (a ?? b);
}

function lastScreen(stream: OutputStream, height: number): string {
  const lines = screenFor(stream)
    .recentText.split("\n")
    .slice(-height - 1, -1);
  let used = 0;
  const top = lines.findLastIndex((line) => {
    used += heightOf(line, printWidth(stream));
    return used > height;
  });
  return lines.slice(top + 1).join("\n");
}

function isInView({ first, count }: Failures, stream: OutputStream, height: number): boolean {
  const shown = lastScreen(stream, height);
  // The named ones are the earliest, so they are the first to leave the screen.
  return (
    count <= height &&
    first.every(({ headline }) => shown.includes(screenFor(stream).defused(headline.trimEnd())))
  );
}

/** Log lines give way so that the whole block fits the screen where it can. */
function recapLines({ first, count }: Failures, height: number, look: Look): string[] {
  const { paint, symbols } = look;
  const needed = first.reduce((sum, { reasons }) => sum + 1 + reasons.length, 2);
  const logCount = Math.min(MAX_LOG_LINES, Math.max(1, Math.floor((height - needed) / first.length)));
  const entries = first.flatMap(({ path, logs, reasons }) => [
    `${paint.failure(symbols.failure)} ${path}`,
    ...[...logs.slice(-logCount).map((line) => logLine(line, look)), ...reasons].map(
      (line) => line && `  ${line}`,
    ),
  ]);
  const rest =
    count > first.length
      ? [paint.muted(`${symbols.ellipsis} and ${formatCount(count - first.length)} more`)]
      : [];
  return [paint.bold(`${counted(count, "task")} failed`), ...entries, ...rest];
}
