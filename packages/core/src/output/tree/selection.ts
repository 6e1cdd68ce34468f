import { type Details, hasDetails } from "./details.js";
import { addResult, headlines } from "./result.js";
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

/** What to show under a running task, in at most `room` lines. */
type DetailsOf = (row: Row, room: number) => Details;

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
  const details = pickDetails(running, room, detailsOf);
  for (const each of details.values()) room -= each.height;

  // The row kept for "+N more" is free again if it turns out that nothing is left over.
  const allFit = running.size === counts.running && others <= room + moreRow;
  const resultRoom = allFit
    ? room + moreRow - waiting
    : Math.min(CONTEXT_ROWS, Math.max(0, waiting > 0 ? Math.ceil(room / 2) : room));
  const { results, count } = pickResults(branches, resultRoom, allFit, width);
  const pending = pickPending(branches, allFit ? waiting : Math.min(waiting, CONTEXT_ROWS, room - count));
  const hidden = {
    running: counts.running - running.size,
    pending: waiting - pending.size,
    done: counts.results - count,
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
  for (const row of picked) if (!row.isBatch) visit(row);
  return picked;
}

/** Those that want least are served first, and leave the rest to the others. */
function pickDetails(running: Set<Row>, room: number, detailsOf: DetailsOf): Map<Row, Details> {
  const wanted = [...running]
    .filter((row) => room > 0 && hasDetails(row))
    .map((row) => ({ row, all: detailsOf(row, room) }))
    .sort((a, b) => a.all.height - b.all.height);
  const details = new Map<Row, Details>();
  let left = room;
  for (const [index, { row, all }] of wanted.entries()) {
    const share = Math.min(all.height, Math.floor(left / (wanted.length - index)));
    details.set(row, share === all.height ? all : detailsOf(row, share));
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
    const page = { lines: [] as string[], width: width - result.margin.length };
    if (result.heldLines <= spare && spare > 0) addResult(page, result);
    const fits = page.lines.length > 0 && page.lines.length - 1 <= spare;
    const lines = fits ? page.lines : headlines(result, Infinity).slice(0, 1);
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
