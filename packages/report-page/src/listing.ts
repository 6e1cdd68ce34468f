// Which tasks the tree lists, in what order, and which of them is selected.
import { computed, effect, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { linkedTask } from "./address.js";
import type { Result } from "./core.js";
import { ancestorsOf, roots, type Task, tasks } from "./run.js";
import { isMatch, search } from "./search.js";
import { isInStretch, isZoomed, selected, stretch } from "./zoom.js";

export type Filter = Result | "retried" | "critical";

export const filters: Signal<Filter[]> = signal([]);
/** Siblings with the highest value come first. Without it they keep the order in which they appeared. */
export const sortKey: Signal<((task: Task) => number) | undefined> = signal();
/** The tasks that were folded or unfolded by hand. */
const folds = signal(new Map<Task, boolean>());

/** While there is a search or a filter: the tasks with any one of the results that pass all the rest. */
export const matches: ReadonlySignal<Set<Task> | undefined> = computed(() => {
  const [sought, active] = [search.value, filters.value];
  const results = active.filter((filter) => filter !== "retried" && filter !== "critical");
  const passes = (task: Task): boolean =>
    (results.length === 0 || results.includes(task.result)) &&
    (task.attempts !== undefined || !active.includes("retried")) &&
    (task.critical || !active.includes("critical")) &&
    (!sought || isMatch(task, sought));
  return sought || active.length > 0 ? new Set(tasks.filter(passes)) : undefined;
});
const matchesAndParents = computed(() => {
  const all = new Set(matches.value);
  for (const { parentTask } of all) if (parentTask) all.add(parentTask);
  return matches.value && all;
});

export const rows: ReadonlySignal<Task[]> = computed(() => addRows(roots, []));

matches.subscribe(() => {
  folds.value = new Map();
  selected.value = undefined;
});
effect(() => {
  if (selected.value && rows.value.includes(selected.value)) return;
  selected.value = rows.value.find((task) => matches.value?.has(task) !== false) ?? rows.value[0];
});
linkedTask.subscribe((task) => {
  if (!task || listedAmong([task]).length === 0) return;
  setFolded(ancestorsOf(task), false);
  selected.value = task;
});

export function setFolded(parents: Task[], isFolded: boolean): void {
  folds.value = new Map([...folds.value, ...parents.map((task) => [task, isFolded] as const)]);
}

/** `undefined` if it has no children to show. */
export function isExpanded(task: Task): boolean | undefined {
  return listedAmong(task.children).length > 0 ? isUnfolded(task) : undefined;
}

function isUnfolded(task: Task): boolean {
  return !(folds.value.get(task) ?? (task.collapsed && !matches.value));
}

/** Those that the search, the filters and the zoom leave in the tree. */
function listedAmong(siblings: Task[]): Task[] {
  const found = matchesAndParents.value;
  const passing = found ? siblings.filter((task) => found.has(task)) : siblings;
  // A search is of the whole run.
  if (search.value || !isZoomed()) return passing;
  return passing.filter((task) => isInStretch(task) || stretch.value.kept.includes(task));
}

function addRows(siblings: Task[], all: Task[]): Task[] {
  const key = sortKey.value;
  const listed = listedAmong(siblings);
  for (const task of key ? listed.toSorted((a, b) => key(b) - key(a)) : listed) {
    all.push(task);
    if (task.children.length > 0 && isUnfolded(task)) addRows(task.children, all);
  }
  return all;
}
