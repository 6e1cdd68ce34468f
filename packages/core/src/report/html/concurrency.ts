import { isBlocking, type TimedTask } from "../timed-task.js";
import type { Timeline } from "../timeline.js";
import type { ConcurrencyData } from "./data.js";

const MAX_STEPS = 4096;
/** As one task hands over to the next, the count is off for a moment. A longer step hides that. */
const SHORTEST_STEP_MS = 3;

/** These are the times of events. They are whole, so a task never seems to overlap the one that it followed. */
type Period = [from: number, to: number];

/** Counts the tasks that are at work at each moment, so that a group with a concurrency of 4 shows 4. */
export function concurrencyOf({ tasks, start, end, listedUntil }: Timeline): ConcurrencyData {
  const length = Math.min(end, listedUntil) - start;
  const clamp = (time: number): number => Math.max(0, Math.min(time - start, length));
  const changes = new Map<number, number>();
  for (const [from, to] of tasks.flatMap(workPeriods)) {
    changes.set(clamp(from), (changes.get(clamp(from)) ?? 0) + 1);
    changes.set(clamp(to), (changes.get(clamp(to)) ?? 0) - 1);
  }

  const stepMs = Math.max(SHORTEST_STEP_MS, Math.ceil(length / MAX_STEPS));
  const counts: number[] = [];
  let [now, count, workMs] = [0, 0, 0];
  for (const [at, by] of [...changes].sort(([a], [b]) => a - b)) {
    for (let step = Math.floor(now / stepMs); step * stepMs < at; step++)
      counts[step] = Math.max(counts[step] ?? 0, count);
    workMs += count * (at - now);
    count += by;
    now = at;
  }
  return { counts, stepMs, average: length > 0 ? Math.round((10 * workMs) / length) / 10 : 0 };
}

/** When a task ran without waiting for a limit, a retry or a child. A group's header does no work of its own. */
function workPeriods(task: TimedTask): Period[] {
  if (!isBlocking(task) || task.isHeader) return [];
  const pauses = [
    ...task.waits.map(({ from, ms }): Period => [from, from + ms]),
    ...task.children.map((child): Period => [child.introduction.time, blockingEnd(child)]),
  ].sort(([a], [b]) => a - b);
  const end = blockingEnd(task);
  const periods: Period[] = [];
  let now = task.startedAt as number;
  for (const [from, to] of [...pauses, [end, end] as Period]) {
    if (Math.min(from, end) > now) periods.push([now, Math.min(from, end)]);
    now = Math.max(now, to);
  }
  return periods;
}

function blockingEnd({ startedAt, blockingMs, blockingEndOrder, endOrder, finish }: TimedTask): number {
  return startedAt !== undefined && blockingEndOrder < endOrder ? startedAt + blockingMs : finish.time;
}
