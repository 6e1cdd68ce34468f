import { builtin } from "../base/builtin.js";
import { cleanLine } from "../base/text/clean.js";
import { formatElapsed } from "../base/text/units.js";
import type { FinalState } from "../events/types.js";
import { errorHeadline } from "../output/views/error.js";
import { failedWithText } from "../output/views/parts.js";
import type { Plugin } from "../types/task.js";
import { escapeMarkup } from "./markup.js";
import { inTreeOrder, type Span, type Timeline, timelinePlugin, totalsText } from "./timeline.js";

/** GitHub drops a step's whole summary if it is larger. */
const MAX_BYTES = 2 ** 20;
/** 500 characters, and the rest of the word: half a token would not be masked. */
const CELL = /^.{0,500}[!-~]*/su;
const HEADER = '<tr><th>Task</th><th>State</th><th align="right">Time</th><th>Notes</th></tr>';
const ICONS: Record<FinalState, string> = {
  succeeded: "✅",
  warned: "⚠️",
  failed: "❌",
  canceled: "🚫",
  skipped: "⏭️",
};

/**
 * A plugin that adds a table of the tasks to GitHub's job summary. Elsewhere it does nothing.
 *
 * @example
 * configure({ plugins: [stepSummary()] });
 */
export function stepSummary(): Plugin {
  return timelinePlugin("stepSummary", (timeline) => {
    const path = process.env.GITHUB_STEP_SUMMARY;
    if (!path) return;
    const fs = builtin("node:fs");
    const room = MAX_BYTES - (fs.statSync(path, { throwIfNoEntry: false })?.size ?? 0);
    const summary = summaryOf(timeline, room);
    if (Buffer.byteLength(summary) <= room) fs.appendFileSync(path, summary);
  });
}

/**
 * GitHub's runner masks a secret in this file as it is or escaped for XML, but not escaped for Markdown.
 * So text goes only into HTML blocks, inside which Markdown means nothing.
 */
function summaryOf(timeline: Timeline, room: number): string {
  const [root, ...otherRoots] = timeline.roots;
  const title =
    root && otherRoots.length === 0 ? `${ICONS[root.finish.state]} ${asText(root.title)}` : "Tasks";
  const totals = `${totalsText(timeline)}, in ${formatElapsed(timeline.end - timeline.start)}.`;
  const head = `\n<h3>${title}</h3>\n\n${totals}\n\n<table>\n${HEADER}\n`;
  const rows = inTreeOrder(timeline.roots)
    .filter(({ span }) => span.finish.display !== "hidden")
    .map(({ span, depth }) => ({ urgency: urgencyOf(span), text: rowOf(span, depth) }));

  const kept = new Set<object>();
  let left = room - Buffer.byteLength(head) - 100;
  for (const row of rows.toSorted((a, b) => b.urgency - a.urgency)) {
    const size = Buffer.byteLength(row.text);
    if (size > left) continue;
    left -= size;
    kept.add(row);
  }
  const missing = rows.length - kept.size + timeline.count - timeline.spans.length;
  const rest = missing > 0 ? `${missing} more tasks did not fit.\n` : "";
  return `${head}${rows.flatMap((row) => (kept.has(row) ? row.text : [])).join("")}</table>\n\n${rest}`;
}

/** If not all rows fit, failures get the room first. */
function urgencyOf({ finish }: Span): number {
  if (finish.state !== "failed") return 0;
  return finish.allowed ? 1 : 2;
}

function rowOf(span: Span, depth: number): string {
  const { state, error, hint, message, elapsedMs } = span.finish;
  const failure = state === "failed" && error && !error.repeated ? errorHeadline(error) : undefined;
  const reasons = failedWithText(span.finish) ? [message] : [message, failure];
  const notes = [...reasons, hint && `hint: ${hint}`, ...span.warnings].flatMap((note) =>
    note ? asText(note) : [],
  );
  const name = `${"&emsp;".repeat(depth)}${asText(span.title)}`;
  const time = span.start === undefined ? "" : formatElapsed(elapsedMs);
  return `<tr><td>${name}</td><td>${ICONS[state]} ${state}</td><td align="right">${time}</td><td>${notes.join("<br>")}</td></tr>\n`;
}

function asText(text: string): string {
  const line = cleanLine(text, false);
  const shown = CELL.exec(line)?.[0] ?? "";
  return escapeMarkup(shown === line ? line : `${shown}…`);
}
