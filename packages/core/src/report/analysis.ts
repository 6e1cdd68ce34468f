import { ran, type TimedTask } from "./timed-task.js";

/** The moment at which a service became ready. */
interface Cutoff {
  time: number;
  order: number;
}

/** Sets `blockingMs` and `blockingEndOrder` on a task and everything below it. */
export function setBlockingTime(task: TimedTask, outer: Cutoff = { time: Infinity, order: Infinity }): void {
  if (!ran(task)) return;
  const { start, ready } = task;
  const cutoff = ready && ready.order < outer.order ? { time: start + ready.ms, order: ready.order } : outer;
  task.blockingEndOrder = Math.min(task.endOrder, cutoff.order);
  task.blockingMs = Math.max(0, Math.min(task.finish.elapsedMs, cutoff.time - start));
  for (const child of task.children) setBlockingTime(child, cutoff);
}

/** Whether the run could have been waiting for it: it ran, and not only inside a service that was ready. */
export function isBlocking(task: TimedTask): task is TimedTask & { start: number } {
  return ran(task) && task.startOrder < task.blockingEndOrder;
}

/** The time in which a task was blocking and none of its children was. */
export function ownTime({ children, blockingMs }: TimedTask): number {
  let covered = 0;
  let reached = -Infinity;
  for (const child of children.filter(isBlocking).sort((a, b) => a.start - b.start)) {
    const end = child.start + child.blockingMs;
    covered += Math.max(0, end - Math.max(child.start, reached));
    reached = Math.max(reached, end);
  }
  return Math.max(0, blockingMs - covered);
}

/** The `count` tasks with the highest score, highest first. */
export function top(tasks: TimedTask[], count: number, score: (task: TimedTask) => number): TimedTask[] {
  return tasks
    .map((task) => ({ task, score: score(task) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, count)
    .map(({ task }) => task);
}
