import { formatCount } from "../../base/text/units.js";
import { cutToWidth, displayWidth } from "../../base/text/width.js";
import type { TreeLook } from "../style/look.js";
import { heightOf } from "../terminal/canvas.js";
import { type Details, detailsOf } from "./details.js";
import { type Frame, fractionOf, pendingLine, runningLine, subject } from "./live-row.js";
import type { Branch, Row } from "./row.js";
import { type Selection, select } from "./selection.js";

/** Bars line up after the longest title among siblings, up to this share of the width. */
const BAR_COLUMN_SHARE = 0.4;
/** The most lines under a batch's header. */
const BATCH_LINES = 4;

/** The live rows: a pure function of the tree, the size and the time. */
export function liveRows(top: Branch, width: number, height: number, now: number, look: TreeLook): string[] {
  const { lines, selection } = linesUnder(top, undefined, width, height, now);
  const more = moreLine(selection, look);
  if (more) lines.push(cutToWidth(more, width, look.symbols.ellipsis));
  return lines.slice(0, height);
}

/** `batch` is `top` again, if that is a task. */
function linesUnder(
  top: Branch,
  batch: Row | undefined,
  width: number,
  height: number,
  now: number,
): { lines: string[]; selection: Selection } {
  const selection = select(top, width, height, (row, room): Details => {
    if (!row.isBatch || room === 0) return detailsOf(row, room, width, now);
    const rows = linesUnder(row, row, width, Math.min(room, BATCH_LINES), now).lines;
    return { rows, height: rows.reduce((sum, line) => sum + heightOf(line, width), 0) };
  });
  const frame = { width, now, spinners: selection.running.size };
  return { lines: branchLines(batch, byParent(selection), selection, frame), selection };
}

function byParent({ running, pending }: Selection): Map<Row | undefined, Row[]> {
  const children = new Map<Row | undefined, Row[]>();
  for (const row of [...running, ...pending]) {
    const siblings = children.get(row.parent);
    if (siblings) siblings.push(row);
    else children.set(row.parent, [row]);
  }
  return children;
}

/** The children of `parent` in the order in which they were made, so that no row jumps when it finishes. */
function branchLines(
  parent: Row | undefined,
  children: Map<Row | undefined, Row[]>,
  selection: Selection,
  frame: Frame,
): string[] {
  const rows = children.get(parent) ?? [];
  const barColumn = barColumnOf(rows, frame);
  const fit = (line: string, { look }: Row): string => cutToWidth(line, frame.width, look.symbols.ellipsis);
  const items = rows.map((row) => {
    if (row.startedAt === undefined) return { id: row.id, lines: [fit(row.margin + pendingLine(row), row)] };
    const head = fit(row.margin + runningLine(row, frame, barColumn), row);
    const details = selection.details.get(row)?.rows ?? [];
    return { id: row.id, lines: [head, ...branchLines(row, children, selection, frame), ...details] };
  });
  if (parent) {
    const margin = parent.margin + parent.childIndent;
    for (const { id, lines } of selection.results.get(parent) ?? []) {
      items.push({ id, lines: lines.map((line) => line && fit(margin + line, parent)) });
    }
  }
  return items.sort((a, b) => a.id - b.id).flatMap((item) => item.lines);
}

function barColumnOf(rows: Row[], { width, now }: Frame): number {
  const widths = rows.map((row) => (fractionOf(row, now) === undefined ? 0 : displayWidth(subject(row))));
  return Math.min(Math.max(0, ...widths), Math.floor(width * BAR_COLUMN_SHARE));
}

function moreLine({ hidden, running }: Selection, { paint, indent }: TreeLook): string | undefined {
  const kinds = Object.entries(hidden).filter(([, count]) => count > 0);
  if (kinds.length === 0) return undefined;
  const total = formatCount(hidden.running + hidden.pending + hidden.done);
  const breakdown = kinds.map(([kind, count]) => (kinds.length > 1 ? `${formatCount(count)} ${kind}` : kind));
  const margin = [...running].some((row) => row.jobs) ? indent : "";
  return margin + paint.muted(`+${total} more (${breakdown.join(", ")})`);
}
