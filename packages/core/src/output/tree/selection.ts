import { heightOfAll } from "../terminal/canvas.js";
import { addResult, headlines } from "./result.js";
import type { Branch, Row } from "./row.js";

/** When not everything fits, this many finished rows and this many pending ones are enough context. */
const CONTEXT_ROWS = 4;

/** What a frame shows. Choosing it costs in proportion to the height, not to the number of tasks. */
export interface Selection {
  running: Set<Row>;
  pending: Set<Row>;
  /** The lines to show of each result. */
  results: Map<Row, string[]>;
  details: Map<Row, string[]>;
  hidden: { running: number; pending: number; done: number };
}

/** What to show under a running task, in at most `room` lines. */
type DetailsOf = (row: Row, room: number) => string[];

/** Spends the height on running tasks first, then on their logs, then on finished and pending ones. */
export function select(top: Branch, width: number, height: number, detailsOf: DetailsOf): Selection {
  const { counts, isBatch } = top;
  // A batch's header says how many jobs wait, so it needs neither their rows nor one for "+N more".
  const waiting = isBatch && counts.running > 0 ? 0 : counts.pending;
  const moreRow = isBatch ? 0 : 1;
  const others = waiting + counts.results;
  const running = pickRunning(top, counts.running + others > height ? Math.max(1, height - moreRow) : height);
  const branches = [top, ...[...running].filter((row) => !row.isBatch)];

  let room = height - running.size - (others > 0 || running.size < counts.running ? moreRow : 0);
  const details = pickDetails(running, room, width, detailsOf);
  for (const each of details.values()) room -= heightOfAll(each, width);

  // The row kept for "+N more" is free again if it turns out that nothing is left over.
  const allFit = running.size === counts.running && others <= room + moreRow;
  const resultRoom = allFit
    ? room + moreRow - waiting
    : Math.min(CONTEXT_ROWS, Math.max(0, waiting > 0 ? Math.ceil(room / 2) : room));
  const results = pickResults(branches, resultRoom, allFit, width);
  const pending = pickPending(
    branches,
    allFit ? waiting : Math.min(waiting, CONTEXT_ROWS, room - results.size),
  );
  const hidden = {
    running: counts.running - running.size,
    pending: waiting - pending.size,
    done: counts.results - results.size,
  };
  return { running, pending, results, details, hidden };
}

/** Level by level, so that a shown task's parent is always shown. */
function pickRunning(top: Branch, limit: number): Set<Row> {
  const picked = new Set<Row>();
  addFirst(picked, top.running, limit);
  for (const row of picked) if (!row.isBatch) addFirst(picked, row.running, limit);
  return picked;
}

/** Those that want least are served first, and leave the rest to the others. */
function pickDetails(
  running: Set<Row>,
  room: number,
  width: number,
  detailsOf: DetailsOf,
): Map<Row, string[]> {
  const wanted = [...running]
    .map((row) => ({ row, height: room > 0 ? heightOfAll(detailsOf(row, room), width) : 0 }))
    .filter(({ height }) => height > 0)
    .sort((a, b) => a.height - b.height);
  const details = new Map<Row, string[]>();
  let left = room;
  for (const [index, { row, height }] of wanted.entries()) {
    const share = Math.floor(left / (wanted.length - index));
    details.set(row, detailsOf(row, share));
    left -= Math.min(height, share);
  }
  return details;
}

/** The newest results of the deepest tasks, each as one row, or in full while the height allows. */
function pickResults(branches: Branch[], room: number, inFull: boolean, width: number): Map<Row, string[]> {
  const newest =
    room > 0 ? branches.flatMap((branch) => branch.results?.slice(-room) ?? []).slice(-room) : [];
  const results = new Map<Row, string[]>();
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

function pickPending(branches: Branch[], limit: number): Set<Row> {
  const picked = new Set<Row>();
  for (const branch of branches.toReversed()) addFirst(picked, branch.pending, limit);
  return picked;
}

function addFirst(picked: Set<Row>, rows: Set<Row> | undefined, limit: number): void {
  for (const row of rows ?? []) {
    if (picked.size >= limit) return;
    picked.add(row);
  }
}
