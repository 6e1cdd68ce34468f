import { checkOptions, stream as checkStream } from "../base/check.js";
import { cleanLine } from "../base/text/clean.js";
import { formatElapsed } from "../base/text/units.js";
import { cutToWidth, displayWidth, padToWidth } from "../base/text/width.js";
import { globalOptions, withOverride } from "../output/defaults.js";
import { createLook, type Look } from "../output/style/look.js";
import { printWidth } from "../output/terminal/streams.js";
import { screenFor } from "../output/terminal/terminal.js";
import { logLine, pathOf, resultSymbol } from "../output/views/parts.js";
import type { OutputStream } from "../types/options.js";
import type { Plugin } from "../types/task.js";
import { type CriticalPath, criticalPath } from "./critical-path.js";
import { totalsText } from "./results.js";
import { progressReached } from "./text.js";
import { isBlocking, ran, type TimedTask } from "./timed-task.js";
import { type Timeline, TimelineBuilder } from "./timeline.js";

const SLOWEST = 5;
const CRITICAL_STEPS = 10;
const STOPPED_TASKS = 5;
const STOPPED_LINES = 3;
const WATERFALL_ROWS = 40;
const TIME_WIDTH = 6;
const WIDEST = 100;

type Timed = [task: TimedTask, ms: number];

/** Options of `timings`. */
export interface TimingsOptions {
  /** Where the report is printed. Default `process.stderr`. */
  stream?: OutputStream | undefined;
}

/**
 * A plugin that prints where the time went, once the top-level work has ended.
 *
 * @example
 * configure({ plugins: [timings()] });
 */
export function timings(options?: TimingsOptions): Plugin {
  checkOptions(options, { stream: checkStream });
  let builder = new TimelineBuilder();
  function flush(): void {
    if (builder.tasks.length === 0 || builder.hasOpenTasks) return;
    const timeline = builder.build();
    builder = new TimelineBuilder();
    const stream = options?.stream ?? process.stderr;
    const look = createLook(stream, withOverride(globalOptions().defaults), false);
    const lines = reportLines(timeline, Math.min(WIDEST, printWidth(stream) - 1), look);
    screenFor(stream).printNow(stream, `\n${lines.join("\n")}\n`);
  }
  return { name: "timings", handle: (event) => void builder.add(event), flush };
}

function reportLines(timeline: Timeline, width: number, look: Look): string[] {
  const { paint, symbols } = look;
  const times = criticalPath(timeline);
  const total = timeline.end - timeline.start;
  const betweenTasksMs = [...times.values()].reduce((left, ms) => left - ms, total);
  // A parent is a step of its own only if it spent a real share of the time outside its children.
  const isStep = ([task, ms]: Timed): boolean =>
    isBlocking(task) && (!task.children.some(isBlocking) || ms > total / 20);
  const longestSteps = (all: Timed[]): Timed[] => all.filter(isStep).sort(([, a], [, b]) => b - a);
  const timed = (ms: number, text: string): string => `${formatElapsed(ms).padStart(TIME_WIDTH)}  ${text}`;
  const stepLine = ([task, ms]: Timed): string =>
    timed(ms, `${nameOf(task, timeline, look)}${task.ready ? `  ${paint.muted("until ready")}` : ""}`);
  function section(title: string, note: string, lines: string[]): string[] {
    const heading = `${paint.bold(title)}  ${paint.muted(note)}`;
    return lines.length > 0 ? ["", heading, ...lines.map((line) => `  ${line}`)] : [];
  }

  const slowest = longestSteps(timeline.tasks.map((task) => [task, ownTime(task)]));
  const steps = longestSteps([...times]);
  const shorter = steps.splice(CRITICAL_STEPS);
  const shorterMs = shorter.reduce((sum, [, ms]) => sum + ms, 0);
  const path = steps.sort(([a], [b]) => a.startOrder - b.startOrder).map(stepLine);
  if (shorter.length > 0) path.push(paint.muted(timed(shorterMs, `+${shorter.length} shorter`)));
  if (betweenTasksMs > total / 20) path.push(paint.muted(timed(betweenTasksMs, "between tasks")));
  return [
    `${paint.bold("Timings")}  ${formatElapsed(total)}  ${paint.muted(totalsText(timeline.totals))}`,
    ...section("Slowest", "not counting children", slowest.slice(0, SLOWEST).map(stepLine)),
    ...section("Critical path", "only these set the total", path),
    ...section("Waterfall", `${symbols.barFull} critical`, waterfallLines(timeline, times, width - 2, look)),
    ...section("Stopped", "how far they had got", stoppedLines(timeline, look)),
  ];
}

/** The time in which a task was blocking and none of its children was. */
function ownTime({ children, blockingMs }: TimedTask): number {
  let covered = 0;
  let reached = -Infinity;
  for (const child of children.filter(isBlocking).sort((a, b) => a.start - b.start)) {
    const end = child.start + child.blockingMs;
    covered += Math.max(0, end - Math.max(child.start, reached));
    reached = Math.max(reached, end);
  }
  return Math.max(0, blockingMs - covered);
}

/** One bar for each of the longest tasks and their parents, on one time axis. It is solid on the critical path. */
function waterfallLines(timeline: Timeline, critical: CriticalPath, width: number, look: Look): string[] {
  const { paint, symbols } = look;
  const running = timeline.tasks.filter(ran).sort((a, b) => b.finish.elapsedMs - a.finish.elapsedMs);
  const shown = new Set<TimedTask>(running.slice(0, WATERFALL_ROWS));
  for (const { parent } of shown) if (parent) shown.add(parent);
  const rowsOf = (tasks: TimedTask[], indent: string): [TimedTask, name: string][] =>
    tasks
      .filter((task) => shown.has(task))
      .flatMap((task) => [
        [task, `${indent}${resultSymbol(task.finish, look)} ${task.title}`],
        ...rowsOf(task.children, `${indent}  `),
      ]);
  const rows = rowsOf(timeline.roots, "");
  const widestName = Math.max(0, ...rows.map(([, name]) => displayWidth(name)));
  const nameWidth = Math.min(widestName, Math.floor(width * 0.45));
  const cells = Math.max(1, width - nameWidth - TIME_WIDTH - 3);
  const scale = cells / Math.max(1, timeline.end - timeline.start);

  const lines = rows.map(([task, name]) => {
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

/** The steps that hung, the services of a task that failed, and the tasks that ended partway through their progress. */
function stoppedLines(timeline: Timeline, look: Look): string[] {
  const { paint } = look;
  const stopped = [
    ...timeline.tasks.filter(({ evidence }) => evidence === "hung"),
    ...timeline.tasks.filter(({ evidence }) => evidence === "service"),
    ...timeline.tasks.filter((task) => !task.evidence && !task.isExcused && progressReached(task)),
  ];
  const lines = stopped.slice(0, STOPPED_TASKS).flatMap((task) => {
    const notes = [task.evidence === "hung" && "was still running", task.isService && "service"];
    const note = paint.muted([...notes, progressReached(task)].filter(Boolean).join(", "));
    const log = task.lastLines.slice(-STOPPED_LINES).map((line) => cleanLine(line, paint.color));
    const name = `${resultSymbol(task.finish, look)} ${nameOf(task, timeline, look)}`;
    return [`${name}  ${note}`, ...log.map((line) => `  ${logLine(line, look)}`)];
  });
  const left = stopped.length - STOPPED_TASKS;
  return left > 0 ? [...lines, paint.muted(`+${left} more`)] : lines;
}

/** The path to a task, without the root that every path would begin with. */
function nameOf(task: TimedTask, { roots }: Timeline, look: Look): string {
  const path = pathOf(task, look);
  const root = roots.length === 1 && task.parent && roots[0];
  return root ? path.slice(`${root.title} ${look.symbols.path} `.length) : path;
}
