import { builtin } from "../base/builtin.js";
import { statPath } from "../base/file-stats.js";
import { cleanLine } from "../base/text/clean.js";
import { counted, formatElapsed } from "../base/text/units.js";
import { FileWriter } from "../output/file-writer.js";
import { failedWithText } from "../output/views/parts.js";
import type { Plugin } from "../types/task.js";
import { MAX_RESUMED_ROWS, RESULT_WORDS, type Result, taskCount, VERDICT_WORDS } from "./results.js";
import { type RunState, runPlugin } from "./run-plugin.js";
import { escapeMarkup, exitText, ownError, progressReached, readableStart, totalsSentence } from "./text.js";
import { ran, type TimedTask } from "./timed-task.js";
import { type Timeline, TimelineBuilder } from "./timeline.js";

/** GitHub drops a step's whole summary if it is larger. */
const MAX_BYTES = 2 ** 20;
const MAX_ERROR_LINES = 10;
const HEADER = '<tr><th>Task</th><th>State</th><th align="right">Time</th><th>Notes</th></tr>';
const STATES: Record<Result, [icon: string, words: string]> = {
  succeeded: ["✅", "succeeded"],
  warned: ["⚠️", "warned"],
  failed: ["❌", "failed"],
  inherited: ["❌", "failed"],
  allowed: ["⚠️", "allowed to fail"],
  handled: ["↩️", "error handled"],
  canceled: ["🚫", "canceled"],
  skipped: ["⏭️", "skipped"],
  resumed: ["⏭️", "skipped"],
};

/** A row without its closing tags, and the lines of its error and log, which go before them if they fit. */
interface Row {
  cells: string;
  details: string;
  /** If not everything fits, the highest gets the room first. */
  priority: number;
}

/** What stays in the summary if the process is killed. The pid tells it from that of a program beside this one. */
const placeholder = (): string => `\n<h3>${VERDICT_WORDS.unknown}</h3><!-- ${process.pid} -->\n\n`;
const ROW_END = "</td></tr>\n";

/**
 * A plugin that adds a table of the tasks to GitHub's job summary, with the error and last log lines of each
 * failure. It has the same verdict as `htmlReport`. Elsewhere it does nothing.
 *
 * @example
 * configure({ plugins: [stepSummary()] });
 */
export function stepSummary(): Plugin {
  const path = process.env.GITHUB_STEP_SUMMARY;
  if (!path) return { name: "stepSummary" };
  let builder = new TimelineBuilder();
  let hasPlaceholder = false;

  const room = (): number => MAX_BYTES - Number(statPath(path)?.size ?? 0);
  const append = (text: string): void => {
    if (Buffer.byteLength(text) <= room()) builtin("node:fs").appendFileSync(path, text);
  };
  const begin = (): void => {
    append(placeholder());
    hasPlaceholder = true;
  };
  const flush = (end: RunState): void => {
    if (end === "running" || builder.hasOpenTasks) return;
    const timeline = builder.build(end);
    builder = new TimelineBuilder();
    if (hasPlaceholder) erasePlaceholder(path);
    hasPlaceholder = false;
    if (timeline.roots.length > 0 || timeline.exit?.status) append(summaryOf(timeline, room()));
  };
  return runPlugin("stepSummary", { begin, handle: (event) => void builder.add(event), flush });
}

/** Other programs may be adding to the file, so it is blanked where it stands. */
function erasePlaceholder(path: string): void {
  const position = statPath(path) ? builtin("node:fs").readFileSync(path).indexOf(placeholder()) : -1;
  if (position === -1) return;
  const file = new FileWriter(path, undefined, "r+");
  try {
    file.write("\n".padStart(Buffer.byteLength(placeholder())), position);
  } finally {
    file.close();
  }
}

/**
 * GitHub's runner masks a secret in this file as it is or escaped for XML, but not escaped for Markdown.
 * So text goes only into HTML blocks, inside which Markdown means nothing.
 */
function summaryOf(timeline: Timeline, room: number): string {
  const { roots, tasks, totals, verdict } = timeline;
  const title = roots[0] && roots.length === 1 ? asText(roots[0].title) : "Tasks";
  const heading =
    verdict === "unknown" ? `${title}: ${VERDICT_WORDS.unknown}` : `${STATES[verdict][0]} ${title}`;
  const exit = exitText(timeline);
  const ending = exit
    ? `<p>${asText(exit.reason)}.</p>${preformatted(exit.error?.split("\n", MAX_ERROR_LINES) ?? [])}\n\n`
    : "";
  const intro = `\n<h3>${heading}</h3>\n\n${ending}`;
  if (roots.length === 0) return intro;
  const head = `${intro}${totalsSentence(timeline)}\n\n<table>\n${HEADER}\n`;
  const rows = rowsOf(roots, 0);
  const kept = fitRows(rows, room - Buffer.byteLength(head) - 100);
  const missing = rows.length - kept.size + taskCount(totals) - tasks.length;
  const rest = missing > 0 ? `${missing} more tasks did not fit.\n` : "";
  return `${head}${rows.map((row) => kept.get(row) ?? "").join("")}</table>\n\n${rest}`;
}

/** The text of each row that fits. Among rows of one priority, all are named before any gets its lines. */
function fitRows(rows: Row[], room: number): Map<Row, string> {
  const kept = new Map<Row, string>();
  let left = room;
  const fits = (text: string): boolean => {
    const size = Buffer.byteLength(text);
    if (size > left) return false;
    left -= size;
    return true;
  };
  for (const priority of [2, 1, 0]) {
    const named = rows.filter((row) => row.priority === priority && fits(row.cells + ROW_END));
    for (const row of named) kept.set(row, `${row.cells}${fits(row.details) ? row.details : ""}${ROW_END}`);
  }
  return kept;
}

function rowsOf(siblings: TimedTask[], depth: number): Row[] {
  const resumed = siblings.filter(({ result }) => result === "resumed");
  return siblings.flatMap((task) => {
    if (task.result === "resumed" && resumed.length > MAX_RESUMED_ROWS) {
      const cells = cellsOf(counted(resumed.length, "task"), depth, task, [RESULT_WORDS.resumed]);
      return task === resumed[0] ? { cells, details: "", priority: 1 } : [];
    }
    const below = rowsOf(task.children, depth + 1);
    return task.finish.display === "hidden" && !task.evidence ? below : [rowOf(task, depth), ...below];
  });
}

function rowOf(task: TimedTask, depth: number): Row {
  const { finish, evidence, lastLines } = task;
  const explainsRun = task.isStandingFailure || evidence !== undefined;
  const hasFailed = finish.state === "failed";
  const [headline, ...restOfError] = ownError(task)?.split("\n") ?? [];
  if (restOfError.length > MAX_ERROR_LINES) restOfError.splice(MAX_ERROR_LINES, Infinity, "…");
  const notes = [
    !failedWithText(finish) && finish.message,
    headline,
    evidence === "hung" && "was still running",
    task.ready && `ready in ${formatElapsed(task.ready.ms)}`,
    progressReached(task),
    finish.attempts > 1 && `${finish.attempts} attempts`,
    finish.hint && `hint: ${finish.hint}`,
    ...task.warnings,
  ].filter((note): note is string => Boolean(note));
  return {
    cells: cellsOf(task.title, depth, task, notes),
    details: preformatted(restOfError) + (explainsRun || hasFailed ? preformatted(lastLines) : ""),
    priority: explainsRun ? 2 : Number(hasFailed),
  };
}

/** A blank line would end the HTML block, so the lines are joined by a tag. */
function preformatted(lines: string[]): string {
  return lines.length > 0 ? `<pre>${lines.map(asText).join("<br>")}</pre>` : "";
}

function cellsOf(title: string, depth: number, task: TimedTask, notes: string[]): string {
  const name = `${"&emsp;".repeat(depth)}${asText(title)}`;
  const time = ran(task) ? formatElapsed(task.finish.elapsedMs) : "";
  const state = STATES[task.result].join(" ");
  return `<tr><td>${name}</td><td>${state}</td><td align="right">${time}</td><td>${notes.map(asText).join("<br>")}`;
}

function asText(text: string): string {
  const line = cleanLine(text, false);
  const shown = readableStart(line);
  return escapeMarkup(shown === line ? line : `${shown}…`);
}
