import { cleanLine } from "../../base/text/clean.js";
import { formatCount } from "../../base/text/units.js";
import { displayWidth } from "../../base/text/width.js";
import type { Look } from "../style/look.js";
import { heightOf, heightOfAll } from "../terminal/canvas.js";
import { labelledLines, retryCause } from "../views/error.js";
import { cutRow } from "../views/parts.js";
import { type Frame, fractionOf, pendingLine, runningLine, subject } from "./live-row.js";
import { addResult, headlines } from "./result.js";
import type { Branch, Row } from "./row.js";

/** Bars line up after the longest title among siblings, up to this share of the width. */
const BAR_COLUMN_SHARE = 0.4;
/** The most lines under a batch's header. */
const BATCH_LINES = 4;
const LIVE_WARNINGS = 3;
/** When not everything fits, this many finished rows and this many pending ones are enough context. */
const CONTEXT_ROWS = 4;

/** What a frame shows. Choosing it costs in proportion to the height, not to the number of tasks. */
interface Selection {
  running: Set<Row>;
  /** Every row to show, with the lines under it. Those of a result include its own. */
  rows: Map<Row, string[]>;
  hidden: { running: number; pending: number; done: number };
}

/** The live rows: a pure function of the tree, the size and the time. */
export function liveRows(top: Branch, height: number, frame: Frame, look: Look): string[] {
  const selection = select(top, height, frame);
  const lines = branchLines(undefined, selection, { ...frame, spinners: selection.running.size });
  return [...lines, ...moreLines(selection, frame, look)].slice(0, height);
}

/** The first top-level task's progress: its own, its stages', or its jobs'. */
export function overallFraction(top: Branch): number | undefined {
  const [root] = top.running ?? [];
  if (!root) return undefined;
  const jobs = root.isGroup && !root.expectsMore ? root.jobs : undefined;
  const own = jobs ? jobs.ended / jobs.total : root.progress?.fraction;
  const { current, total } = root.stage ?? {};
  return current && total ? Math.min(1, Math.max(0, (current - 1 + (own ?? 0)) / total)) : own;
}

/** Spends the height on running tasks first, then on their logs, then on finished and pending ones. */
function select(top: Branch, height: number, frame: Frame): Selection {
  const { counts, isBatch } = top;
  // A batch's header says how many jobs wait, so it needs neither their rows nor one for "+N more".
  const waiting = isBatch && counts.running > 0 ? 0 : counts.pending;
  const moreRow = isBatch ? 0 : 1;
  const others = waiting + counts.results;
  const limit = counts.running + others > height ? Math.max(1, height - moreRow) : height;
  // Level by level, so that a shown task's parent is always shown.
  const running = new Set<Row>();
  addFirst(running, top.running, limit);
  for (const row of running) if (!row.isBatch) addFirst(running, row.running, limit);
  const branches = [top, ...[...running].filter((row) => !row.isBatch)];

  let room = height - running.size - (others > 0 || running.size < counts.running ? moreRow : 0);
  const rows = pickDetails(running, room, frame);
  for (const details of rows.values()) room -= heightOfAll(details, frame.width);

  // The row kept for "+N more" is free again if it turns out that nothing is left over.
  const allFit = running.size === counts.running && others <= room + moreRow;
  const contextRoom = Math.min(CONTEXT_ROWS, waiting > 0 ? Math.ceil(room / 2) : room);
  const resultRoom = allFit ? room + moreRow - waiting : contextRoom;
  const results = pickResults(branches, resultRoom, allFit, frame.width);
  for (const [row, lines] of results) rows.set(row, lines);
  const pendingRoom = allFit ? waiting : Math.min(waiting, CONTEXT_ROWS, room - results.size);
  const pending = new Set<Row>();
  for (const branch of branches.toReversed()) addFirst(pending, branch.pending, pendingRoom);
  for (const row of pending) rows.set(row, []);
  const hidden = {
    running: counts.running - running.size,
    pending: waiting - pending.size,
    done: counts.results - results.size,
  };
  return { running, rows, hidden };
}

/** Those that want least are served first, and leave the rest to the others. */
function pickDetails(running: Set<Row>, room: number, frame: Frame): Map<Row, string[]> {
  const wanted = [...running]
    .map((row) => ({ row, height: heightOfAll(detailsOf(row, room, frame), frame.width) }))
    .sort((a, b) => a.height - b.height);
  const details = new Map<Row, string[]>();
  let left = room;
  for (const [index, { row, height }] of wanted.entries()) {
    const share = Math.floor(left / (wanted.length - index));
    details.set(row, height > 0 ? detailsOf(row, share, frame) : []);
    left -= Math.min(height, share);
  }
  return details;
}

/** The newest results of the deepest tasks, each as one row, or in full while the height allows. */
function pickResults(branches: Branch[], room: number, inFull: boolean, width: number): Map<Row, string[]> {
  const results = new Map<Row, string[]>();
  if (room <= 0) return results;
  const newest = branches.flatMap((branch) => branch.results?.slice(-room) ?? []).slice(-room);
  let spare = inFull ? room - newest.length : 0;
  for (const row of newest.reverse()) {
    const page = { lines: [] as string[], width: width - row.margin.length };
    if (row.heldLines <= spare && spare > 0) addResult(page, row);
    const fits = page.lines.length > 0 && page.lines.length - 1 <= spare;
    const lines = fits ? page.lines : headlines(row, Infinity).slice(0, 1);
    spare -= lines.length - 1;
    results.set(row, lines);
  }
  return results;
}

function addFirst(picked: Set<Row>, rows: Set<Row> | undefined, limit: number): void {
  for (const row of rows ?? []) {
    if (picked.size >= limit) return;
    picked.add(row);
  }
}

/** The children of `parent` in the order in which they were made, so that no row jumps when it finishes. */
function branchLines(parent: Row | undefined, selection: Selection, frame: Frame): string[] {
  if (parent && !parent.jobs) return [];
  const { width, now } = frame;
  const rows = [...selection.rows.keys()].filter((row) => row.parent === parent).sort((a, b) => a.id - b.id);
  const withBars = rows.filter((row) => !row.finish && fractionOf(row, now) !== undefined);
  const longest = Math.max(0, ...withBars.map((row) => displayWidth(subject(row))));
  const barColumn = Math.min(longest, Math.floor(width * BAR_COLUMN_SHARE));
  return rows.flatMap((row) => {
    const lines = selection.rows.get(row) as string[];
    const fit = (line: string): string => line && cutRow(row.margin + line, width, row.look);
    if (row.finish) return lines.map(fit);
    if (row.startedAt === undefined) return fit(pendingLine(row));
    return [fit(runningLine(row, frame, barColumn)), ...branchLines(row, selection, frame), ...lines];
  });
}

/**
 * What shows under a running task in at most `room` lines. For a batch that is a few of its jobs. For any other it is
 * its newest warnings, then its log tail and why it is about to retry.
 */
function detailsOf(row: Row, room: number, frame: Frame): string[] {
  if (room <= 0) return [];
  const { look, retry } = row;
  const { width, now } = frame;
  if (row.isBatch) return branchLines(row, select(row, Math.min(room, BATCH_LINES), frame), frame);
  const margin = row.margin + row.childIndent;
  const warnings = (row.warnings?.slice(-LIVE_WARNINGS) ?? []).flatMap((text) =>
    labelledLines("warning", text, look, width - margin.length),
  );
  const shown: string[] = [];
  let left = room;
  // A warning wraps where all else is cut, since the task may be waiting for the user to act on it.
  for (const line of warnings.reverse()) {
    const height = Math.min(heightOf(margin + line, width), left);
    if (height > 0) shown.unshift(cutRow(margin + line, height * width, look));
    left -= height;
  }
  const logs = row.logs?.newest(look.tail).map((line) => cleanLine(line, look.paint.color)) ?? [];
  const tail = logs.map((line) => look.symbols.pipe + (line && ` ${line}`));
  if (retry && now < row.stageAt) tail.push(retryCause(retry, look));
  for (const line of tail.slice(Math.max(0, tail.length - left)))
    shown.push(cutRow(margin + look.paint.muted(line), width, look));
  return shown;
}

function moreLines({ hidden, running }: Selection, { width }: Frame, look: Look): string[] {
  const kinds = Object.entries(hidden).filter(([, count]) => count > 0);
  if (kinds.length === 0) return [];
  const total = formatCount(hidden.running + hidden.pending + hidden.done);
  const breakdown = kinds.map(([kind, count]) => (kinds.length > 1 ? `${formatCount(count)} ${kind}` : kind));
  const margin = [...running].some((row) => row.jobs) ? look.indent : "";
  return [cutRow(margin + look.paint.muted(`+${total} more (${breakdown.join(", ")})`), width, look)];
}
