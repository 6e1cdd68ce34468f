// An event's `time` may come from a wall clock that stepped during the run, while `elapsedMs` never does.
// So where a task's two times disagree with its `elapsedMs`, the clock stepped, and the step is subtracted.
import type { TimedTask } from "./timed-task.js";

/** Smaller differences come from rounding, or from a pause between two readings of the clock. */
const TOLERANCE_MS = 20;

/** A task's start or finish. */
interface Boundary {
  task: TimedTask;
  order: number;
  time: number;
  /** The time since the boundary before. */
  gap: number;
  /** For a finish, its start. */
  began: Boundary | undefined;
}

/** Sets `start`, `blockingMs` and `blockingEndOrder` throughout a tree of tasks. */
export function placeInTime(roots: TimedTask[]): void {
  for (const [root, start] of steadyStarts(roots)) place(root, start, { time: Infinity, order: Infinity });
}

/** `outer` is the moment at which a service above the task became ready. */
function place(task: TimedTask, start: number, outer: { time: number; order: number }): void {
  const { startedAt = start, finish, ready, children } = task;
  const cutoff = ready && ready.order < outer.order ? { time: start + ready.ms, order: ready.order } : outer;
  task.start = start;
  task.blockingEndOrder = Math.min(task.endOrder, cutoff.order);
  task.blockingMs = Math.max(0, Math.min(finish.elapsedMs, cutoff.time - start));
  const hasStepped =
    children.length > 0 && Math.abs(finish.time - startedAt - finish.elapsedMs) > TOLERANCE_MS;
  const starts = hasStepped ? steadyStarts([task, ...children]) : undefined;
  for (const child of children) {
    if (child.startedAt === undefined) continue;
    const offset = (starts?.get(child) ?? child.startedAt) - startedAt;
    place(child, start + Math.max(0, Math.min(offset, finish.elapsedMs - child.finish.elapsedMs)), cutoff);
  }
}

/** When each of the tasks that ran would have started, had the clock not stepped. */
function steadyStarts(tasks: TimedTask[]): Map<TimedTask, number> {
  const boundaries = tasks.flatMap(boundariesOf).sort((a, b) => a.order - b.order);
  const unchecked = removeSteps(boundaries);
  const starts = new Map<TimedTask, number>();
  let shift = 0;
  for (const boundary of boundaries) {
    // No task measured the pauses between top-level tasks, but none of them can be negative.
    if (unchecked.has(boundary) && boundary.gap < -TOLERANCE_MS) shift -= boundary.gap;
    if (!boundary.began) starts.set(boundary.task, boundary.time + shift);
  }
  return starts;
}

function boundariesOf(task: TimedTask): Boundary[] {
  if (task.startedAt === undefined) return [];
  const began = { task, order: task.startOrder, time: task.startedAt, gap: 0, began: undefined };
  return [began, { task, order: task.endOrder, time: task.finish.time, gap: 0, began }];
}

/** Moves boundaries until each task takes its `elapsedMs`. Gives those whose gap lies inside no task. */
function removeSteps(boundaries: Boundary[]): Set<Boundary> {
  const unchecked: Boundary[] = [];
  let shift = 0;
  for (const [index, boundary] of boundaries.entries()) {
    boundary.time += shift;
    boundary.gap = boundary.time - (boundaries[index - 1] ?? boundary).time;
    unchecked.push(boundary);
    const { began, task } = boundary;
    if (!began) continue;
    // A gap inside a task that ended earlier agreed with that task's `elapsedMs`, so the step is in another gap.
    const candidates = unchecked.splice(unchecked.findLastIndex(({ order }) => order <= began.order) + 1);
    const step = boundary.time - began.time - task.finish.elapsedMs;
    if (Math.abs(step) <= TOLERANCE_MS) continue;
    const likeliest = candidates.reduce((best, each) => ((each.gap - best.gap) * step >= 0 ? each : best));
    for (const later of boundaries.slice(boundaries.lastIndexOf(likeliest, index), index + 1))
      later.time -= step;
    shift -= step;
  }
  return new Set(unchecked);
}
