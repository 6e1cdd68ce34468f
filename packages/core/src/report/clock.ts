// An event's `time` may come from a wall clock that stepped during the run, while `elapsedMs` never does.
// So where a task's two times disagree with its `elapsedMs`, there was a step, which is taken out again.

/** Smaller differences come from rounding, or from a pause between two readings of the clock. */
const TOLERANCE_MS = 20;

/** The part of a span that tells its time. */
interface Timed {
  children: Timed[];
  startedAt: number | undefined;
  start: number | undefined;
  startOrder: number;
  endOrder: number;
  finish: { time: number; elapsedMs: number };
}

/** A task's start or finish. */
interface Moment {
  task: Timed;
  order: number;
  time: number;
  /** The time since the moment before. */
  gap: number;
  /** For a finish, its start. */
  began: Moment | undefined;
}

/** Sets `start` throughout a tree of tasks. */
export function placeInTime(roots: Timed[]): void {
  const moments = momentsOf(roots);
  const unchecked = removeSteps(moments);
  // No task measured the pauses between top-level tasks, but none of them can be negative.
  let shift = 0;
  for (const moment of moments) {
    if (unchecked.has(moment) && moment.gap < -TOLERANCE_MS) shift -= moment.gap;
    if (!moment.began) place(moment.task, moment.time + shift);
  }
}

function place(task: Timed, start: number): void {
  task.start = start;
  if (task.children.length === 0) return;
  const { startedAt = start, finish } = task;
  const moments = momentsOf([task, ...task.children]);
  if (Math.abs(finish.time - startedAt - finish.elapsedMs) > TOLERANCE_MS) removeSteps(moments);
  for (const { task: child, time, began } of moments) {
    if (began || child === task) continue;
    const latest = finish.elapsedMs - child.finish.elapsedMs;
    place(child, start + Math.max(0, Math.min(time - startedAt, latest)));
  }
}

function momentsOf(tasks: Timed[]): Moment[] {
  const moments: Moment[] = [];
  for (const task of tasks) {
    if (task.startedAt === undefined) continue;
    const began = { task, order: task.startOrder, time: task.startedAt, gap: 0, began: undefined };
    moments.push(began, { task, order: task.endOrder, time: task.finish.time, gap: 0, began });
  }
  return moments.sort((a, b) => a.order - b.order);
}

/** Moves moments until each task takes its `elapsedMs`. Gives those whose gap lies inside no task. */
function removeSteps(moments: Moment[]): Set<Moment> {
  const unchecked: Moment[] = [];
  let shift = 0;
  for (const [index, moment] of moments.entries()) {
    moment.time += shift;
    moment.gap = moment.time - (moments[index - 1] ?? moment).time;
    unchecked.push(moment);
    const { began, task } = moment;
    if (!began) continue;
    // Tasks that ended earlier have vouched for their gaps, so a step is in one of the rest.
    const suspects = unchecked.splice(unchecked.findLastIndex(({ order }) => order <= began.order) + 1);
    const step = moment.time - began.time - task.finish.elapsedMs;
    if (Math.abs(step) <= TOLERANCE_MS) continue;
    const likeliest = suspects.reduce((best, each) => ((each.gap - best.gap) * step >= 0 ? each : best));
    for (const later of moments.slice(moments.lastIndexOf(likeliest, index), index + 1)) later.time -= step;
    shift -= step;
  }
  return new Set(unchecked);
}
