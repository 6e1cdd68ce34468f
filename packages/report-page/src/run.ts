// The run that the page is about, with its tasks linked into a tree.
import type { Abridged, Note, Result, RunData, TaskData } from "./core.js";
import { counted, MAX_RESUMED_ROWS, taskCount } from "./core.js";

const WORST_FIRST: Result[] = [
  ...(["failed", "inherited", "canceled", "allowed", "handled"] as const),
  ...(["warned", "succeeded", "skipped", "resumed"] as const),
];

export interface Task extends TaskData {
  result: Result;
  parentTask: Task | undefined;
  children: Task[];
  /** All of its text but the title, once it has been searched. */
  searchedText?: string;
}

export const run: RunData = JSON.parse(document.getElementById("run")?.textContent ?? "");
export const tasks = run.tasks as Task[];
/** How many tasks there were, including any that did not fit in the page. */
export const totalCount: number = taskCount(run.totals);
/** Those that any task had. */
export const results: Result[] = WORST_FIRST.filter((result) => run.totals[result]);
/** This also has the rows that resumed tasks are folded under, which `tasks` does not. */
export const byId: (Task | undefined)[] = [];
/** All but the plain successes. Looking through these alone keeps a page of 50,000 tasks quick to open. */
export const notable: Task[] = [];
export const roots: Task[] = linkTasks();

function linkTasks(): Task[] {
  const topLevel: Task[] = [];
  for (const task of tasks) {
    task.result ??= task.state;
    task.parentTask = byId[task.parent ?? 0];
    task.children = [];
    (task.parentTask?.children ?? topLevel).push(task);
    byId[task.id] = task;
    if (task.state !== "succeeded" || task.attempts || task.evidence) notable.push(task);
  }
  if (run.totals.resumed) for (const task of tasks) task.children = foldResumed(task.children);
  return foldResumed(topLevel);
}

function foldResumed(siblings: Task[]): Task[] {
  const children = siblings.filter(({ result }) => result === "resumed");
  const [first] = children;
  if (!first || children.length <= MAX_RESUMED_ROWS) return siblings;
  const id = Math.max(byId.length, totalCount + 1);
  const row: Task = { ...first, id, title: counted(children.length, "task"), children, collapsed: true };
  for (const child of children) child.parentTask = row;
  byId[id] = row;
  return [row, ...siblings.filter(({ result }) => result !== "resumed")];
}

/** From the top down. */
export function ancestorsOf({ parentTask }: Task): Task[] {
  return parentTask ? [...ancestorsOf(parentTask), parentTask] : [];
}

/** How long it held the run up. For a service that is the time until it was ready. */
export function blockingTime({ blockingMs, ms }: Task): number {
  return blockingMs ?? ms;
}

/** A list's items, without the marks of what was cut. */
export function itemsOf<Item>(list: Abridged<Item> = []): Item[] {
  return list.filter((item): item is Item => typeof item !== "number");
}

/** How long a list was before any cut. */
export function lengthOf(list: Abridged<unknown> = []): number {
  return list.reduce((sum: number, item) => sum + (typeof item === "number" ? item : 1), 0);
}

export function notesOf(task: Task, ...kinds: Note["kind"][]): Note[] {
  return itemsOf(task.notes).filter(({ kind }) => kinds.includes(kind));
}
