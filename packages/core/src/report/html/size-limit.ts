// Fits a run into the page. The bytes go first to the tasks that failed or explain a failure, then to their lines,
// then to the other tasks and their lines, and last to the tasks that an earlier run did.
import { showsLog } from "../../events/outcome.js";
import { criticalPath } from "../analysis.js";
import { isStandingFailure } from "../classify.js";
import { inTreeOrder, type TimedTask } from "../timed-task.js";
import type { Timeline } from "../timeline.js";
import { type AbridgedList, shrinkToFit, toJson } from "./abridged-list.js";
import type { Wait } from "./data.js";
import { taskData } from "./task-data.js";
import type { TaskListsBuilder } from "./task-lists.js";

/** The bytes of tasks in a page. The rest of its 16 MiB is for the script, the styles and the summary. */
export const MAX_TASK_BYTES: number = 15.5 * 2 ** 20;
/** The most that failed tasks take before their lines, and that those lines take. */
const FAILURE_SHARE = MAX_TASK_BYTES / 2;
/** A list's name, its brackets and the count of what is cut. */
const LIST_SIZE = 26;

/** What the page shows of tasks beyond what the other reports do. */
export interface TaskExtras {
  lists: ReadonlyMap<TimedTask, TaskListsBuilder>;
  waits: ReadonlyMap<TimedTask, Wait[]>;
}

/** The tasks that fit, as JSON, parents before their children. */
export function tasksJson(timeline: Timeline, { lists, waits }: TaskExtras): string[] {
  const critical = new Set(criticalPath(timeline.roots));
  const all = inTreeOrder(timeline.roots).map(({ task }) => task);
  const rows = new Map<TimedTask, string>();
  let taken = 0;

  /** Adds a task, after its parents, if that stays within `limit`. */
  function include(task: TimedTask, limit: number): boolean {
    if (rows.has(task)) return true;
    if (taken >= limit || (task.parent && !include(task.parent, limit))) return false;
    const row = toJson(taskData(task, timeline.start, critical.has(task), waits.get(task)));
    const size = Buffer.byteLength(row) + 1 + LIST_SIZE * listsOf([task], lists).length;
    if (taken + size > limit) return false;
    taken += size;
    rows.set(task, row);
    return true;
  }

  const important = [
    ...all.filter(isStandingFailure),
    ...all.filter(({ evidence }) => evidence),
    ...all.filter(({ result }) => result === "allowed" || result === "handled"),
  ];
  const first = new Set(important.filter((task) => include(task, FAILURE_SHARE)));
  taken += shrinkToFit(listsOf([...first], lists), FAILURE_SHARE);
  const others = [...new Set([...important, ...critical, ...all])].filter(
    (task) => !first.has(task) && task.result !== "resumed" && include(task, MAX_TASK_BYTES),
  );
  taken += shrinkToFit(listsOf(others, lists), MAX_TASK_BYTES - taken);
  for (const task of all) if (task.result === "resumed") include(task, MAX_TASK_BYTES);
  return all.flatMap((task) => withLists(rows.get(task), lists.get(task)) ?? []);
}

/** Drops lines that can never fit, so that a long run does not hold them. */
export function dropExcess(lists: TaskExtras["lists"]): void {
  const tasks = [...lists.keys()];
  const mayExplain = ({ finish, isService }: TimedTask): boolean => showsLog(finish) || isService;
  const taken = shrinkToFit(listsOf(tasks.filter(mayExplain), lists), FAILURE_SHARE);
  const others = tasks.filter((task) => !mayExplain(task));
  shrinkToFit(listsOf(others, lists), MAX_TASK_BYTES - taken);
}

function listsOf(tasks: TimedTask[], lists: TaskExtras["lists"]): AbridgedList[] {
  return tasks.flatMap((task) => lists.get(task)?.all ?? []);
}

function withLists(row: string | undefined, builder: TaskListsBuilder | undefined): string | undefined {
  if (!row || !builder) return row;
  const lists = Object.entries(builder.lists).map(([name, list]) => `,"${name}":${list.json()}`);
  return `${row.slice(0, -1)}${lists.join("")}}`;
}
