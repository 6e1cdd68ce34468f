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

/** Sets `start` throughout a tree of tasks. */
export function placeInTime(roots: TimedTask[]): void {
  const boundaries = boundariesOf(roots);
  const unchecked = removeSteps(boundaries);
  // No task measured the pauses between top-level tasks, but none of them can be negative.
  let shift = 0;
  for (const boundary of boundaries) {
    if (unchecked.has(boundary) && boundary.gap < -TOLERANCE_MS) shift -= boundary.gap;
    if (!boundary.began) place(boundary.task, boundary.time + shift);
  }
}

function place(task: TimedTask, start: number): void {
  task.start = start;
  if (task.children.length === 0) return;
  const { startedAt = start, finish } = task;
  const boundaries = boundariesOf([task, ...task.children]);
  if (Math.abs(finish.time - startedAt - finish.elapsedMs) > TOLERANCE_MS) removeSteps(boundaries);
  for (const { task: child, time, began } of boundaries) {
    if (began || child === task) continue;
    const latest = finish.elapsedMs - child.finish.elapsedMs;
    place(child, start + Math.max(0, Math.min(time - startedAt, latest)));
  }
}

function boundariesOf(tasks: TimedTask[]): Boundary[] {
  const boundaries: Boundary[] = [];
  for (const task of tasks) {
    if (task.startedAt === undefined) continue;
    const began = { task, order: task.startOrder, time: task.startedAt, gap: 0, began: undefined };
    boundaries.push(began, { task, order: task.endOrder, time: task.finish.time, gap: 0, began });
  }
  return boundaries.sort((a, b) => a.order - b.order);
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
