import { cleanLine } from "../../base/text/clean.js";
import { formatBytes, formatCount, formatSeconds } from "../../base/text/units.js";
import type { Progress } from "../../events/progress.js";
import type { TaskModel } from "../model/task.js";
import type { Look } from "../style/look.js";
import type { Pace } from "./rate-meter.js";

/** Estimates beyond this say nothing useful. */
const LONGEST_ESTIMATE_S = 100 * 3600;
const WIDEST_BAR = 24;
const NARROWEST_BAR = 6;
/** A bar takes at most this share of the screen's width. */
const BAR_SHARE = 0.2;
/** A group that ends sooner than this needs no pace, and no bar unless its header stands for the jobs. */
const SHOWS_PACE_AFTER_MS = 2000;

/** Rounds down, so that 100% means finished. The epsilon undoes binary fractions such as 0.29 * 100. */
export function percentOf(fraction: number): number {
  return Math.floor(fraction * 100 + 1e-9);
}

/**
 * `  ━━━━────  52%`, or only the percentage if `room` is too little for a bar. The bar is a thin line, so that those on
 * neighbouring rows stay apart, and moves by half a column at a time.
 */
export function progressBar(fraction: number, screenWidth: number, room: number, look: Look): string {
  const { paint, symbols } = look;
  const percent = `${percentOf(fraction)}%`.padStart(5);
  const width = Math.min(WIDEST_BAR, room - 2, Math.round(screenWidth * BAR_SHARE));
  if (width < NARROWEST_BAR) return percent;
  const halves = Math.floor(fraction * width * 2 + 1e-9);
  const done = symbols.lineFull.repeat(halves >> 1) + (halves % 2 === 1 ? symbols.lineHalf : "");
  return `  ${paint.accent(done)}${paint.muted(symbols.rule.repeat(width - done.length))}${percent}`;
}

/** `12/40 files`, `3.2 MB/8 MB`, or nothing for a bare fraction. */
export function formatCounts({ done, total, unit }: Progress): string {
  if (done === undefined) return "";
  const format = unit === "bytes" ? formatBytes : formatCount;
  const counts = total === undefined ? format(done) : `${format(done)}/${format(total)}`;
  return unit && unit !== "bytes" ? `${counts} ${cleanLine(unit, false)}` : counts;
}

/** The rate and the time left, as far as they are known, or for how long nothing has moved. */
export function formatPace({ done, total, unit }: Progress, pace: Pace | undefined): string[] {
  if (done === undefined || done === total || !pace) return [];
  if ("stalledMs" in pace) return [`no progress for ${formatSeconds(Math.floor(pace.stalledMs / 1000))}`];
  const { rate } = pace;
  if (!(rate > 0 && rate < Infinity)) return [];
  const [seconds, period] = rate >= 1 ? [1, "s"] : rate >= 1 / 60 ? [60, "min"] : [3600, "h"];
  const texts = [`${(unit === "bytes" ? formatBytes : formatCount)(rate * seconds)}/${period}`];
  const left = total === undefined ? Infinity : Math.ceil((total - done) / rate);
  if (left < LONGEST_ESTIMATE_S) texts.push(`${formatSeconds(left)} left`);
  return texts;
}

/** `3/4`, or `3 done` while the total is not known, and then the `outcomeCounts`. */
export function groupCounts(group: TaskModel): string[] {
  const { done = 0, total = 0 } = group.jobs ?? {};
  const doneText = group.expectsMore ? `${formatCount(done)} done` : formatCounts({ done, total });
  return [doneText, ...outcomeCounts(group)];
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
