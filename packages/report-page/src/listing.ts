// Which tasks the tree lists, in what order, and which of them is selected.
import { computed, effect, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { linkedTask } from "./address.js";
import type { Result } from "./core.js";
import { ancestorsOf, roots, type Task, tasks } from "./run.js";
import { isMatch, search } from "./search.js";
import { isInStretch, selected } from "./zoom.js";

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
const matchesAndParents = computed(() => matches.value && withAncestors(matches.value));
const selectedAndParents = computed(() => withAncestors(selected.value ? [selected.value] : []));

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
  if (!task || matchesAndParents.value?.has(task) === false) return;
  setFolded(ancestorsOf(task), false);
  selected.value = task;
});

export function setFolded(parents: Task[], isFolded: boolean): void {
  folds.value = new Map([...folds.value, ...parents.map((task) => [task, isFolded] as const)]);
}

/** `undefined` if it has no children to show. */
export function isExpanded(task: Task): boolean | undefined {
  if (!task.children.some(isListed)) return undefined;
  return !(folds.value.get(task) ?? (task.collapsed && !matches.value));
}

function isListed(task: Task): boolean {
  if (matchesAndParents.value?.has(task) === false) return false;
  // A search is of the whole run.
  return search.value !== undefined || isInStretch(task) || selectedAndParents.value.has(task);
}

function addRows(siblings: Task[], listed: Task[]): Task[] {
  const key = sortKey.value;
  for (const task of key ? siblings.toSorted((a, b) => key(b) - key(a)) : siblings) {
    if (!isListed(task)) continue;
    listed.push(task);
    if (isExpanded(task)) addRows(task.children, listed);
  }
  return listed;
}

function withAncestors(some: Iterable<Task>): Set<Task> {
  const all = new Set(some);
  for (const { parentTask } of all) if (parentTask) all.add(parentTask);
  return all;
}
