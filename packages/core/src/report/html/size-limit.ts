// Fits a run into the page. The bytes go first to the tasks that failed or explain a failure, then to their lines,
// then to the other tasks and their lines, and last to the tasks that an earlier run did.
import { showsLog } from "../../events/outcome.js";
import { criticalPath } from "../critical-path.js";
import type { TimedTask } from "../timed-task.js";
import { byNumber, type Timeline } from "../timeline.js";
import { type AbridgedList, shrinkToFit, toJson } from "./abridged-list.js";
import { taskData } from "./task-data.js";

/** The bytes of tasks in a page. The rest of its 16 MiB is for the script, the styles and the summary. */
export const MAX_TASK_BYTES: number = 15.5 * 2 ** 20;
/** The most that failed tasks take before their lines, and that those lines take. */
const FAILURE_SHARE = MAX_TASK_BYTES / 2;
/** A list's name, its brackets and the count of what is cut. */
const LIST_SIZE = 26;

/** The tasks that fit, as JSON, in the order in which they appeared. */
export function tasksJson(timeline: Timeline): string[] {
  const critical = criticalPath(timeline);
  const all = timeline.tasks.toSorted(byNumber);
  const rows = new Map<TimedTask, string>();
  let taken = 0;

  /** Adds a task, after its parents, if that stays within `limit`. */
  function include(task: TimedTask, limit: number): boolean {
    if (rows.has(task)) return true;
    if (taken >= limit || (task.parent && !include(task.parent, limit))) return false;
    const row = toJson(taskData(task, timeline.start, critical.has(task)));
    const size = Buffer.byteLength(row) + 1 + LIST_SIZE * listsOf(task).length;
    if (taken + size > limit) return false;
    taken += size;
    rows.set(task, row);
    return true;
  }

  const important = [
    ...all.filter((task) => task.isStandingFailure),
    ...all.filter(({ evidence }) => evidence),
    ...all.filter(({ result }) => result === "allowed" || result === "handled"),
  ];
  const first = new Set(important.filter((task) => include(task, FAILURE_SHARE)));
  taken += shrinkToFit([...first].flatMap(listsOf), FAILURE_SHARE);
  const others = [...new Set([...important, ...all.filter((task) => critical.has(task)), ...all])].filter(
    (task) => !first.has(task) && task.result !== "resumed" && include(task, MAX_TASK_BYTES),
  );
  taken += shrinkToFit(others.flatMap(listsOf), MAX_TASK_BYTES - taken);
  for (const task of all) if (task.result === "resumed") include(task, MAX_TASK_BYTES);
  return all.flatMap((task) => withLists(rows.get(task), task) ?? []);
}

/** Drops lines that can never fit, so that a long run does not hold them. */
export function dropExcess(tasks: TimedTask[]): void {
  const mayExplain = ({ finish, isService }: TimedTask): boolean => showsLog(finish) || isService;
  const taken = shrinkToFit(tasks.filter(mayExplain).flatMap(listsOf), FAILURE_SHARE);
  const others = tasks.filter((task) => !mayExplain(task));
  shrinkToFit(others.flatMap(listsOf), MAX_TASK_BYTES - taken);
}

export function listsOf(task: TimedTask | undefined): AbridgedList[] {
  return Object.values(task?.lists ?? {});
}

function withLists(row: string | undefined, { lists }: TimedTask): string | undefined {
  if (!row || !lists) return row;
  const members = Object.entries(lists).map(([name, list]) => `,"${name}":${list.json()}`);
  return `${row.slice(0, -1)}${members.join("")}}`;
}
