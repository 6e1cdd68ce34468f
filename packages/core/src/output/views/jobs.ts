import { formatCount } from "../../base/text/units.js";
import type { TaskModel } from "../model/task.js";
import { formatCounts, formatPace } from "./progress.js";

/** A group that ends sooner than this needs no pace, and no bar unless its header stands for the jobs. */
const SHOWS_PACE_AFTER_MS = 2000;

/** `3/4`, or `3 done` while the total is not known. */
export function doneText({ jobs, expectsMore }: TaskModel): string {
  const { done = 0, total = 0 } = jobs ?? {};
  return expectsMore ? `${formatCount(done)} done` : formatCounts({ done, total });
}

/** `1 failed`, `2 skipped` and `3 canceled`, for those that there are. */
export function outcomeCounts({ jobs }: TaskModel): string[] {
  return (["failed", "skipped", "canceled"] as const).flatMap((state) =>
    jobs?.[state] ? `${formatCount(jobs[state])} ${state}` : [],
  );
}

/** How far a group is, and its rate and time left, once it has run for long enough. */
export function groupProgress(
  { isGroup, collapses, jobs, expectsMore, startedAt }: TaskModel,
  now: number,
): { fraction: number | undefined; pace: string[] } | undefined {
  const isLong = now - (startedAt ?? now) >= SHOWS_PACE_AFTER_MS;
  if (!isGroup || !jobs || !(isLong || collapses)) return undefined;
  const total = expectsMore ? undefined : jobs.total;
  const pace = jobs.meter?.paceAt(now);
  return {
    fraction: total && jobs.ended / total,
    // A long wait between results is no stall while jobs are running.
    pace: isLong && pace && "rate" in pace ? formatPace({ done: jobs.ended, total }, pace) : [],
  };
}
