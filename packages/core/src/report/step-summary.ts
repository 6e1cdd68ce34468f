import { builtin } from "../base/builtin.js";
import { cleanLine } from "../base/text/clean.js";
import { formatElapsed } from "../base/text/units.js";
import type { FinalState } from "../events/types.js";
import { errorHeadline } from "../output/views/error.js";
import type { Plugin } from "../types/task.js";
import { inTreeOrder, type Span, type Timeline, timelinePlugin, totalsText } from "./timeline.js";

/** GitHub drops a step's whole summary if it is larger. */
const MAX_BYTES = 2 ** 20;
const MAX_CELL = 500;
const ICONS: Record<FinalState, string> = {
  succeeded: "✅",
  warned: "⚠️",
  failed: "❌",
  canceled: "🚫",
  skipped: "⏭️",
};

/** A plugin that adds a table of the tasks to GitHub's job summary. Elsewhere it does nothing. */
export function stepSummary(): Plugin {
  return timelinePlugin("stepSummary", (timeline) => {
    const path = process.env.GITHUB_STEP_SUMMARY;
    if (!path) return;
    const fs = builtin("node:fs");
    const room = MAX_BYTES - (fs.statSync(path, { throwIfNoEntry: false })?.size ?? 0);
    const markdown = summaryOf(timeline, room);
    if (Buffer.byteLength(markdown) <= room) fs.appendFileSync(path, markdown);
  });
}

function summaryOf(timeline: Timeline, room: number): string {
  const [root, ...otherRoots] = timeline.roots;
  const title =
    root && otherRoots.length === 0 ? `${ICONS[root.finish.state]} ${asText(root.title)}` : "Tasks";
  const totals = `${totalsText(timeline)}, in ${formatElapsed(timeline.end - timeline.start)}.`;
  const head = `\n### ${title}\n\n${totals}\n\n| Task | State | Time | Notes |\n| --- | --- | ---: | --- |\n`;
  const rows = inTreeOrder(timeline.roots)
    .filter(({ span }) => span.finish.display !== "hidden")
    .map(({ span, depth }) => ({ span, text: rowOf(span, depth) }));

  // If not all fit, failures get the room first.
  const kept = new Set<object>();
  let left = room - Buffer.byteLength(head) - 100;
  for (const row of rows.toSorted((a, b) => Number(hasFailed(b.span)) - Number(hasFailed(a.span)))) {
    left -= Buffer.byteLength(row.text);
    if (left < 0) break;
    kept.add(row);
  }
  const rest = rows.length > kept.size ? `\n${rows.length - kept.size} more tasks did not fit.\n` : "";
  return head + rows.flatMap((row) => (kept.has(row) ? row.text : [])).join("") + rest;
}

function hasFailed({ finish }: Span): boolean {
  return finish.state === "failed";
}

function rowOf(span: Span, depth: number): string {
  const { state, error, hint, message, elapsedMs } = span.finish;
  const failure = hasFailed(span) && error && !error.repeated ? errorHeadline(error) : undefined;
  const notes = [message, failure, hint && `hint: ${hint}`, ...span.warnings].flatMap((note) =>
    note ? asText(note) : [],
  );
  const time = span.start === undefined ? "" : formatElapsed(elapsedMs);
  return `| ${"&emsp;".repeat(depth)}${asText(span.title)} | ${ICONS[state]} ${state} | ${time} | ${notes.join("<br>")} |\n`;
}

/** Markdown lets any ASCII punctuation be escaped, which leaves no way to begin a tag, a link or a cell. */
function asText(text: string): string {
  const line = cleanLine(text, false);
  return (line.length > MAX_CELL ? `${line.slice(0, MAX_CELL)}…` : line).replace(/[!-/:-@[-`{-~]/g, "\\$&");
}
