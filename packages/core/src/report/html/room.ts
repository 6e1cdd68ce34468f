// Fits a run into the page. The room goes to the failed tasks, then to their lines, then to the other tasks,
// and last to the lines of those.
import { criticalPath } from "../analysis.js";
import { inTreeOrder, type Span, type Timeline } from "../timeline.js";
import type { Details } from "./details.js";
import { type Excerpt, shareRoom, toJson } from "./excerpt.js";
import { taskData } from "./task-data.js";

/** The bytes of tasks in a page. The rest of its 16 MiB is for the script, the styles and the summary. */
export const ROOM = 15.5 * 2 ** 20;
/** The most that failed tasks take before their lines, and that those lines take. */
const FAILURE_SHARE = ROOM / 2;
/** A list's name, its brackets and the count of what is cut. */
const LIST_SIZE = 26;

export type DetailsOf = ReadonlyMap<Span, Details>;

/** The tasks that fit, as JSON, parents before their children. */
export function tasksJson(timeline: Timeline, details: DetailsOf): string[] {
  const critical = new Set(criticalPath(timeline.roots));
  const all = inTreeOrder(timeline.roots).map(({ span }) => span);
  const rows = new Map<Span, string>();
  let taken = 0;

  /** Takes a task in, after its parents, if that stays within `limit`. */
  function admit(span: Span, limit: number): boolean {
    if (rows.has(span)) return true;
    if (taken >= limit || (span.parent && !admit(span.parent, limit))) return false;
    const row = toJson(taskData(span, timeline.start, critical.has(span)));
    const size = Buffer.byteLength(row) + 1 + LIST_SIZE * excerptsOf([span], details).length;
    if (taken + size > limit) return false;
    taken += size;
    rows.set(span, row);
    return true;
  }

  const failed = all.filter(hasFailed).sort((a, b) => Number(isExcused(a)) - Number(isExcused(b)));
  const first = new Set(failed.filter((span) => admit(span, FAILURE_SHARE)));
  taken += shareRoom(excerptsOf([...first], details), FAILURE_SHARE);
  const others = [...new Set([...failed, ...critical, ...all])].filter(
    (span) => !first.has(span) && admit(span, ROOM),
  );
  shareRoom(excerptsOf(others, details), ROOM - taken);
  return all.flatMap((span) => withLists(rows.get(span), details.get(span)) ?? []);
}

/** Lets go of lines that can never fit, so that a long run does not hold them. */
export function dropExcess(details: DetailsOf): void {
  const spans = [...details.keys()];
  const taken = shareRoom(excerptsOf(spans.filter(hasFailed), details), FAILURE_SHARE);
  const others = spans.filter((span) => !hasFailed(span));
  shareRoom(excerptsOf(others, details), ROOM - taken);
}

export function hasFailed({ finish }: Span): boolean {
  return finish.state === "failed";
}

/** Whether the run went on in spite of this failure. */
export function isExcused(span: Span): boolean {
  return (
    !hasFailed(span) || span.finish.allowed === true || (span.parent !== undefined && isExcused(span.parent))
  );
}

function excerptsOf(spans: Span[], details: DetailsOf): Excerpt[] {
  return spans.flatMap((span) => details.get(span)?.excerpts ?? []);
}

function withLists(row: string | undefined, details: Details | undefined): string | undefined {
  if (!row || !details) return row;
  const lists = Object.entries(details.lists).map(([name, excerpt]) => `,"${name}":${excerpt.json()}`);
  return `${row.slice(0, -1)}${lists.join("")}}`;
}
