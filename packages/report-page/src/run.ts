import {
  type Abridged,
  counted,
  type Note,
  type Result,
  type RunData,
  type TaskData,
  taskCount,
} from "./core.js";

/** Worst first. */
export const RESULTS: Result[] = [
  ...(["failed", "inherited", "canceled", "allowed", "handled"] as const),
  ...(["warned", "succeeded", "skipped", "resumed"] as const),
];

/** Siblings that an earlier run did are folded under one row if there are more than this. */
const MAX_RESUMED_ROWS = 10;

export interface Task extends TaskData {
  result: Result;
  parentTask: Task | undefined;
  children: Task[];
}

export interface Run extends RunData {
  tasks: Task[];
  roots: Task[];
  /** This also has the rows that resumed tasks are folded under, which `tasks` does not. */
  byId: (Task | undefined)[];
  /** All but the plain successes. Looking through these alone keeps a page of 50,000 tasks quick to open. */
  notable: Task[];
  hasWaits: boolean;
  /** How many tasks there were, including any that did not fit in the page. */
  count: number;
}

/** Links the tasks into a tree. */
export function readRun(data: RunData): Run {
  const tasks = data.tasks as Task[];
  const run: Run = {
    ...data,
    tasks,
    roots: [],
    notable: [],
    byId: [],
    hasWaits: false,
    count: taskCount(data.totals),
  };
  for (const task of tasks) {
    const parentTask = run.byId[task.parent ?? 0];
    task.result ??= task.state;
    task.parentTask = parentTask;
    task.children = [];
    (parentTask?.children ?? run.roots).push(task);
    run.byId[task.id] = task;
    if (task.state !== "succeeded" || task.attempts || task.evidence || task.collapsed)
      run.notable.push(task);
    if (task.waits) run.hasWaits = true;
  }
  if (data.totals.resumed) foldResumed(run);
  return run;
}

function foldResumed(run: Run): void {
  const fold = (siblings: Task[]): Task[] => {
    const children = siblings.filter(({ result }) => result === "resumed");
    const [first] = children;
    if (!first || children.length <= MAX_RESUMED_ROWS) return siblings;
    const row: Task = {
      ...first,
      id: Math.max(run.byId.length, run.count + 1),
      title: counted(children.length, "task"),
      children,
      collapsed: true,
    };
    for (const child of children) child.parentTask = row;
    run.byId[row.id] = row;
    run.notable.push(row);
    return [row, ...siblings.filter(({ result }) => result !== "resumed")];
  };
  run.roots = fold(run.roots);
  for (const task of run.tasks) task.children = fold(task.children);
}

/** From the top down. */
export function ancestorsOf({ parentTask }: Task): Task[] {
  return parentTask ? [...ancestorsOf(parentTask), parentTask] : [];
}

export function linkTo({ id }: Task): string {
  return `#task-${id}`;
}

export function linkedTask(run: Run, hash: string): Task | undefined {
  return run.byId[Number(/^#task-(\d+)$/.exec(hash)?.[1])];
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

export function notesOf(task: Task, kind: Note[2]): Note[] {
  return itemsOf(task.notes).filter((note) => note[2] === kind);
}

/** Each stage lasts until the next, or until its attempt ends. */
export function stagesOf(task: Task): { name: string; ms: number }[] {
  const changes = itemsOf(task.notes).filter(([, , kind]) => kind === "stage" || kind === "retry");
  return changes.flatMap(([at, name, kind], index) =>
    kind === "stage" ? { name, ms: Math.min(task.ms, changes[index + 1]?.[0] ?? task.ms) - at } : [],
  );
}
