import type { ProgressEvent } from "./types.js";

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
