import { isBlocking, ran, type TimedTask } from "./timed-task.js";
import type { Timeline } from "./timeline.js";

/** The tasks on the path and their parents, each with the time that it adds outside its children. */
export type CriticalPath = Map<TimedTask, number>;

/** A moment inside a task, or with no task one between the top-level tasks. */
interface Position {
  task: TimedTask | undefined;
  order: number;
  /** On the steady clock. Absent for a task that never ran. */
  time: number | undefined;
}

/**
 * The chain of work that set the total time. It goes back from the run's end, each time to what let the current task go
 * on: a child that ended, a dependency, or the task that gave up a slot or a limit, wherever that is in the tree.
 */
export function criticalPath({ roots, start, end }: Timeline): CriticalPath {
  const times: CriticalPath = new Map();
  const unvisited = new Map<TimedTask | undefined, Position[]>();

  /** The walk only goes back, so what it has passed in a task is dropped. */
  function before({ task, order }: Position): Position | undefined {
    const awaited = unvisited.get(task) ?? awaitedBy(task, task?.children ?? roots);
    unvisited.set(task, awaited);
    let last = awaited.pop();
    while (last && last.order > order) last = awaited.pop();
    return last ?? (task && appearanceOf(task));
  }

  let now = end;
  for (let at: Position | undefined = { task: undefined, order: Infinity, time: end }; at; ) {
    const earlier = before(at);
    const then = earlier ? Math.max(start, Math.min(now, earlier.time ?? now)) : start;
    if (at.task) times.set(at.task, (times.get(at.task) ?? 0) + now - then);
    [at, now] = [earlier, then];
  }
  for (const { parent } of times.keys()) if (parent && !times.has(parent)) times.set(parent, 0);
  return times;
}

/** The ends of all that a task may have been waiting for while it ran, earliest first. */
function awaitedBy(task: TimedTask | undefined, children: TimedTask[]): Position[] {
  const ends = withoutHeaders(children).map((child): Position => {
    if (!ran(child)) return endOf(child);
    return { task: child, order: child.blockingEndOrder, time: child.start + child.blockingMs };
  });
  // The holder of a limit gives it up between its attempts too.
  const unblocks = (task?.unblocks ?? []).map(({ by, order, time }) =>
    by.endOrder < order ? endOf(by) : { task: by, order, time: task && steadyTime(task, time) },
  );
  return [...ends, ...unblocks].sort((a, b) => a.order - b.order);
}

/**
 * A group's header ends whenever the program gets round to waiting for it, so its jobs count as its parent's children.
 * A job that was skipped passes on the wait for its dependency.
 */
function withoutHeaders(children: TimedTask[]): TimedTask[] {
  return children.flatMap((child) => {
    if (child.isHeader) return withoutHeaders(child.children);
    return (ran(child) ? isBlocking(child) && !child.wasCutShort : child.unblocks) ? child : [];
  });
}

function appearanceOf(task: TimedTask): Position {
  let { parent } = task;
  while (parent?.isHeader) parent = parent.parent;
  return { task: parent, order: task.firstOrder, time: steadyTime(task, task.introduction.time) };
}

function endOf(task: TimedTask): Position {
  return { task, order: task.endOrder, time: ran(task) ? task.start + task.finish.elapsedMs : undefined };
}

/** The time of one of a task's events, on the steady clock. */
function steadyTime({ start, startedAt }: TimedTask, time: number): number | undefined {
  return start === undefined || startedAt === undefined ? undefined : start + time - startedAt;
}
