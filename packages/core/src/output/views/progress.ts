import { cleanLine } from "../../base/text/clean.js";
import { formatBytes, formatCount, formatSeconds } from "../../base/text/units.js";
import type { ProgressEvent } from "../../events/types.js";
import type { Paint } from "../style/paint.js";
import type { Symbols } from "../style/symbols.js";

/** Estimates beyond this say nothing useful. */
const LONGEST_ESTIMATE_S = 100 * 3600;

export type Progress = Pick<ProgressEvent, "fraction" | "done" | "total" | "unit">;

/** Clamps whatever was given into a fraction and counts that are safe to draw. */
export function countedProgress(done: unknown, total: unknown): Progress {
  if (typeof done !== "number" || Number.isNaN(done)) return {};
  if (typeof total !== "number" || !(total > 0 && total < Infinity)) {
    return done < Infinity ? { done: Math.max(0, done) } : {};
  }
  const clamped = Math.min(total, Math.max(0, done));
  return { fraction: clamped / total, done: clamped, total };
}

/** Rounds down, so that 100% means finished. The epsilon undoes binary fractions such as 0.29 * 100. */
export function percentOf(fraction: number): number {
  return Math.floor(fraction * 100 + 1e-9);
}

export function progressBar(fraction: number, width: number, paint: Paint, symbols: Symbols): string {
  const full = Math.floor(fraction * width + 1e-9);
  return paint.accent(symbols.barFull.repeat(full)) + paint.muted(symbols.barEmpty.repeat(width - full));
}

/** `12/40 files`, `3.2 MB/8 MB`, or nothing for a bare fraction. */
export function formatCounts({ done, total, unit }: Progress): string {
  if (done === undefined) return "";
  const format = unit === "bytes" ? formatBytes : formatCount;
  const counts = total === undefined ? format(done) : `${format(done)}/${format(total)}`;
  return unit && unit !== "bytes" ? `${counts} ${cleanLine(unit, false)}` : counts;
}

/** The rate and the time left, as far as they are known. `rate` is in counts a second. */
export function formatPace({ done, total, unit }: Progress, rate: number | undefined): string[] {
  if (done === undefined || !rate || !Number.isFinite(rate) || done === total) return [];
  const pace = [`${unit === "bytes" ? formatBytes(rate) : formatCount(rate)}/s`];
  const left = total === undefined ? Infinity : Math.ceil((total - done) / rate);
  if (left < LONGEST_ESTIMATE_S) pace.push(`${formatSeconds(left)} left`);
  return pace;
}
