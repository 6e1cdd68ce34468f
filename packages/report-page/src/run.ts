import type { Abridged, Note, RunData, TaskData } from "./core.js";

export type State = TaskData["state"];

/** Worst first. */
export const STATES: State[] = ["failed", "canceled", "warned", "succeeded", "skipped"];

export interface Task extends TaskData {
  above: Task | undefined;
  children: Task[];
  depth: number;
}

export interface Run extends RunData {
  tasks: Task[];
  byId: Map<number, Task>;
  /** How many tasks ran, including any that did not fit in the page. */
  count: number;
}

/** Links the tasks into a tree. */
export function readRun(data: RunData): Run {
  const byId = new Map<number, Task>();
  const tasks = data.tasks.map((each) => {
    const above = byId.get(each.parent ?? 0);
    const task: Task = Object.assign(each, { above, children: [], depth: above ? above.depth + 1 : 0 });
    above?.children.push(task);
    byId.set(task.id, task);
    return task;
  });
  const count = STATES.reduce((sum, state) => sum + (data.totals[state] ?? 0), 0);
  return { ...data, tasks, byId, count };
}

/** From the top down. */
export function ancestorsOf({ above }: Task): Task[] {
  return above ? [...ancestorsOf(above), above] : [];
}

export function linkTo({ id }: Task): string {
  return `#task-${id}`;
}

export function linkedTask(run: Run, hash: string): Task | undefined {
  return run.byId.get(Number(/^#task-(\d+)$/.exec(hash)?.[1]));
}

/** A list's items, without the marks of what was cut. */
export function itemsOf<Item>(list: Abridged<Item> = []): Item[] {
  return list.filter((item): item is Item => typeof item !== "number");
}

/** How long a list was before any cut. */
export function lengthOf(list: Abridged<unknown> = []): number {
  return list.reduce((sum: number, item) => sum + (typeof item === "number" ? item : 1), 0);
}

export function notesOf(task: Task, kind: Note[2]): Note[] {
  return itemsOf(task.notes).filter((note) => note[2] === kind);
}

/** Each stage lasts until the next, or until its attempt ends. */
export function stagesOf(task: Task): { name: string; ms: number }[] {
  const turns = itemsOf(task.notes).filter(([, , kind]) => kind === "stage" || kind === "retry");
  return turns.flatMap(([at, name, kind], index) =>
    kind === "stage" ? { name, ms: Math.min(task.ms, turns[index + 1]?.[0] ?? task.ms) - at } : [],
  );
}
