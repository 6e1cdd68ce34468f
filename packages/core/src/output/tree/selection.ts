import type { Board } from "./board.js";
import { type Details, detailsOf, hasDetails } from "./details.js";
import { headlines, resultLines } from "./result.js";
import type { Branch, Row } from "./row.js";

/** When not everything fits, this many finished rows and this many pending ones are enough context. */
const CONTEXT_ROWS = 4;

/** What a frame shows. Choosing it costs in proportion to the height, not to the number of tasks. */
export interface Selection {
  running: Set<Row>;
  pending: Set<Row>;
  /** The lines to show of each result. */
  results: Map<Branch, { id: number; lines: string[] }[]>;
  details: Map<Row, Details>;
  hidden: { running: number; pending: number; done: number };
}

/** Spends the height on running tasks first, then on their logs, then on finished and pending ones. */
export function select(board: Board, width: number, height: number, now: number): Selection {
  const { runningCount, pendingCount } = board;
  const others = pendingCount + board.resultCount;
  const running = pickRunning(board.top, runningCount + others > height ? Math.max(1, height - 1) : height);
  const branches: Branch[] = [board.top, ...running];

  let room = height - running.size - (others > 0 || running.size < runningCount ? 1 : 0);
  const details = pickDetails(running, room, { width, now });
  for (const each of details.values()) room -= each.height;

  // The row kept for "+N more" is free again if it turns out that nothing is left over.
  const allFit = running.size === runningCount && others <= room + 1;
  const resultRoom = allFit
    ? room + 1 - pendingCount
    : Math.min(CONTEXT_ROWS, Math.max(0, pendingCount > 0 ? Math.ceil(room / 2) : room));
  const { results, count } = pickResults(branches, resultRoom, allFit, width);
  const pending = pickPending(branches, allFit ? Infinity : Math.min(CONTEXT_ROWS, room - count));
  const hidden = {
    running: runningCount - running.size,
    pending: pendingCount - pending.size,
    done: board.resultCount - count,
  };
  return { running, pending, results, details, hidden };
}

/** Level by level, so that a shown task's parent is always shown. */
function pickRunning(top: Branch, limit: number): Set<Row> {
  const picked = new Set<Row>();
  const visit = (branch: Branch): void => {
    for (const row of branch.running ?? []) {
      if (picked.size >= limit) return;
      picked.add(row);
    }
  };
  visit(top);
  for (const row of picked) visit(row);
  return picked;
}

/** Those that want least are served first, and leave the rest to the others. */
function pickDetails(
  running: Set<Row>,
  room: number,
  frame: { width: number; now: number },
): Map<Row, Details> {
  const wanted = [...running]
    .filter((row) => room > 0 && hasDetails(row))
    .map((row) => ({ row, all: detailsOf(row, room, frame) }))
    .sort((a, b) => a.all.height - b.all.height);
  const details = new Map<Row, Details>();
  let left = room;
  for (const [index, { row, all }] of wanted.entries()) {
    const share = Math.min(all.height, Math.floor(left / (wanted.length - index)));
    details.set(row, share === all.height ? all : detailsOf(row, share, frame));
    left -= share;
  }
  return details;
}

/** The newest results of the deepest tasks, each as one row, or in full while the height allows. */
function pickResults(
  branches: Branch[],
  room: number,
  inFull: boolean,
  width: number,
): Pick<Selection, "results"> & { count: number } {
  const picked: { branch: Branch; result: Row }[] = [];
  for (const branch of branches.toReversed()) {
    const left = room - picked.length;
    if (left > 0)
      for (const result of branch.results?.slice(-left).reverse() ?? []) picked.push({ branch, result });
  }
  const results: Selection["results"] = new Map();
  let spare = inFull ? room - picked.length : 0;
  for (const { branch, result } of picked) {
    const full =
      result.heldLines <= spare && spare > 0 ? resultLines(result, width - result.margin.length) : undefined;
    const lines = full && full.length - 1 <= spare ? full : headlines(result, Infinity).slice(0, 1);
    spare -= lines.length - 1;
    results.set(branch, [...(results.get(branch) ?? []), { id: result.id, lines }]);
  }
  return { results, count: picked.length };
}

function pickPending(branches: Branch[], limit: number): Set<Row> {
  const picked = new Set<Row>();
  for (const branch of branches.toReversed()) {
    for (const row of branch.pending ?? []) {
      if (picked.size >= limit) return picked;
      picked.add(row);
    }
  }
  return picked;
}
