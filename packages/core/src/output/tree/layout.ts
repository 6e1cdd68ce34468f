import { formatCount } from "../../base/text/units.js";
import { cutToWidth, displayWidth } from "../../base/text/width.js";
import type { TreeLook } from "../style/look.js";
import { heightOf } from "../terminal/canvas.js";
import { retryCause, warningLines } from "../views/parts.js";
import { type Frame, fractionOf, pendingLine, runningLine, subject } from "./live-row.js";
import type { Branch, Row } from "./row.js";
import { type Selection, select } from "./selection.js";

/** Bars line up after the longest title among siblings, up to this share of the width. */
const BAR_COLUMN_SHARE = 0.4;
/** The most lines under a batch's header. */
const BATCH_LINES = 4;
const LIVE_WARNINGS = 3;

/** The live rows: a pure function of the tree, the size and the time. */
export function liveRows(top: Branch, height: number, frame: Frame, look: TreeLook): string[] {
  const selection = select(top, frame.width, height, (row, room) => detailsOf(row, room, frame));
  const lines = branchLines(undefined, selection, { ...frame, spinners: selection.running.size });
  const more = moreLine(selection, look);
  if (more) lines.push(cutToWidth(more, frame.width, look.symbols.ellipsis));
  return lines.slice(0, height);
}

/** The children of `parent` in the order in which they were made, so that no row jumps when it finishes. */
function branchLines(parent: Row | undefined, selection: Selection, frame: Frame): string[] {
  if (parent && !parent.jobs) return [];
  const { width, now } = frame;
  const rows = [...selection.running, ...selection.pending].filter((row) => row.parent === parent);
  const titleWidths = rows.map((row) =>
    fractionOf(row, now) === undefined ? 0 : displayWidth(subject(row)),
  );
  const barColumn = Math.min(Math.max(0, ...titleWidths), Math.floor(width * BAR_COLUMN_SHARE));
  const fit = (line: string, { margin, look }: Row): string =>
    line && cutToWidth(margin + line, width, look.symbols.ellipsis);
  const items = rows.map((row) => {
    if (row.startedAt === undefined) return { row, lines: [fit(pendingLine(row), row)] };
    const head = fit(runningLine(row, frame, barColumn), row);
    return {
      row,
      lines: [head, ...branchLines(row, selection, frame), ...(selection.details.get(row) ?? [])],
    };
  });
  for (const [row, lines] of selection.results)
    if (row.parent === parent) items.push({ row, lines: lines.map((line) => fit(line, row)) });
  return items.sort((a, b) => a.row.id - b.row.id).flatMap((item) => item.lines);
}

/**
 * What shows under a running task in at most `room` lines. For a batch that is a few of its jobs. For any other it is
 * its newest warnings, then its log tail and why it is about to retry.
 */
function detailsOf(row: Row, room: number, frame: Frame): string[] {
  const { look, retry } = row;
  const { width, now } = frame;
  if (row.isBatch && room > 0) {
    const jobs = select(row, width, Math.min(room, BATCH_LINES), (job, left) => detailsOf(job, left, frame));
    return branchLines(row, jobs, frame);
  }
  const margin = row.margin + row.childIndent;
  const warnings = (row.warnings?.slice(-LIVE_WARNINGS) ?? []).flatMap((text) =>
    warningLines(text, look, width - margin.length),
  );
  const shown: string[] = [];
  let left = room;
  // A warning wraps where all else is cut, since the task may be waiting for the user to act on it.
  for (const line of warnings.reverse()) {
    const height = Math.min(heightOf(margin + line, width), left);
    if (height > 0) shown.unshift(cutToWidth(margin + line, height * width, look.symbols.ellipsis));
    left -= height;
  }
  const tail = (row.logs?.last(look.tail, look) ?? []).map(
    (line) => look.symbols.pipe + (line && ` ${line}`),
  );
  if (retry && now < row.retryAt) tail.push(retryCause(retry, look));
  for (const line of tail.slice(Math.max(0, tail.length - left)))
    shown.push(cutToWidth(margin + look.paint.muted(line), width, look.symbols.ellipsis));
  return shown;
}

function moreLine({ hidden, running }: Selection, { paint, indent }: TreeLook): string | undefined {
  const kinds = Object.entries(hidden).filter(([, count]) => count > 0);
  if (kinds.length === 0) return undefined;
  const total = formatCount(hidden.running + hidden.pending + hidden.done);
  const breakdown = kinds.map(([kind, count]) => (kinds.length > 1 ? `${formatCount(count)} ${kind}` : kind));
  const margin = [...running].some((row) => row.jobs) ? indent : "";
  return margin + paint.muted(`+${total} more (${breakdown.join(", ")})`);
}
