import { type Signal, signal } from "@preact/signals";
import { ancestorsOf, run, type Task } from "./run.js";

const SHORTEST_MS = 2;

/** `kept` are the task that was zoomed in on and its parents, which stay listed even if they lie outside. */
type Stretch = { from: number; to: number; length: number; kept: Task[] };

/** The stretch of the run that the time axis shows, in milliseconds since the run's start. */
export const stretch: Signal<Stretch> = signal({ from: 0, to: run.ms, length: run.ms, kept: [] });
/** The selected row of the tree. Zooming closes in on it. */
export const selected: Signal<Task | undefined> = signal();

export function isZoomed(): boolean {
  return stretch.value.length < run.ms;
}

/** Where a time is on the axis, from 0 to 100. Times outside the stretch are at its edges. */
export function percentAt(time: number): number {
  const { from, length } = stretch.value;
  return length > 0 ? Math.max(0, Math.min(100, (100 * (time - from)) / length)) : 0;
}

/** Whether a task ran or waited in the stretch. */
export function isInStretch({ start, ms, waits }: Task): boolean {
  const { from, to } = stretch.value;
  return start !== undefined && start + Math.min(0, waits?.[0]?.[0] ?? 0) <= to && start + ms >= from;
}

export function zoomTo(start: number, ms: number, keepsSelected = true): void {
  const length = Math.min(run.ms, Math.max(SHORTEST_MS, ms));
  const from = Math.max(0, Math.min(start, run.ms - length));
  const kept = keepsSelected && selected.value ? [...ancestorsOf(selected.value), selected.value] : [];
  stretch.value = { from, to: from + length, length, kept };
}

export function zoomBy(factor: number): void {
  const old = stretch.value;
  const length = Math.max(SHORTEST_MS, old.length * factor);
  const { start = Infinity, ms = 0 } = selected.value ?? {};
  const [from, to] = [Math.max(start, old.from), Math.min(start + ms, old.to)];
  const middle = from <= to ? (from + to) / 2 : (old.from + old.to) / 2;
  zoomTo(middle - length / 2, length);
}

export function pan(share: number): void {
  const { from, length } = stretch.value;
  zoomTo(from + share * length, length, false);
}

export function resetZoom(): void {
  zoomTo(0, run.ms);
}
