import { formatElapsed } from "../base/text/units.js";
import { cutToWidth, displayWidth, padToWidth } from "../base/text/width.js";
import type { Look } from "../output/style/look.js";
import { resultSymbol } from "../output/views/parts.js";
import { top } from "./analysis.js";
import { inTreeOrder, ran, type TimedTask } from "./timed-task.js";
import type { Timeline } from "./timeline.js";

const MAX_ROWS = 40;
const TIME_WIDTH = 6;

/** One bar for each task, on one time axis. A bar is solid where it is on the critical path. */
export function waterfallLines(
  timeline: Timeline,
  critical: Set<TimedTask>,
  width: number,
  look: Look,
): string[] {
  const { paint, symbols } = look;
  const running = timeline.tasks.filter(ran);
  const shown = withAncestors(top(running, MAX_ROWS, ({ finish }) => finish.elapsedMs));
  const rows = inTreeOrder(timeline.roots)
    .filter((task) => shown.has(task))
    .map((task) => ({
      task,
      name: `${indentOf(task)}${resultSymbol(task.finish, look)} ${task.title}`,
    }));
  const nameWidth = Math.min(
    Math.max(0, ...rows.map(({ name }) => displayWidth(name))),
    Math.floor(width * 0.45),
  );
  const cells = Math.max(1, width - nameWidth - TIME_WIDTH - 3);
  const scale = cells / Math.max(1, timeline.end - timeline.start);

  const lines = rows.map(({ task, name }) => {
    const offset = (task.start ?? 0) - timeline.start;
    const from = Math.min(cells - 1, Math.max(0, Math.round(offset * scale)));
    const cellsFor = (ms: number): number =>
      Math.min(cells, Math.max(from + 1, Math.round((offset + ms) * scale))) - from;
    const solid = critical.has(task) ? cellsFor(task.blockingMs) : 0;
    const faint = cellsFor(task.finish.elapsedMs) - solid;
    const bar =
      (solid ? paint.accent(symbols.barFull.repeat(solid)) : "") +
      (faint ? paint.muted(symbols.barEmpty.repeat(faint)) : "");
    const label = padToWidth(cutToWidth(name, nameWidth, symbols.ellipsis), nameWidth);
    return `${label} ${paint.muted(formatElapsed(task.finish.elapsedMs).padStart(TIME_WIDTH))}  ${" ".repeat(from)}${bar}`;
  });
  const left = running.length - rows.length;
  return left > 0 ? [...lines, paint.muted(`+${left} shorter`)] : lines;
}

function indentOf({ parent }: TimedTask): string {
  return parent ? `${indentOf(parent)}  ` : "";
}

function withAncestors(tasks: TimedTask[]): Set<TimedTask> {
  const all = new Set(tasks);
  for (const { parent } of all) if (parent) all.add(parent);
  return all;
}
