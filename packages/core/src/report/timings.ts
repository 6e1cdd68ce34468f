import { checkOptions, stream as checkStream } from "../base/check.js";
import { cleanLine } from "../base/text/clean.js";
import { formatElapsed } from "../base/text/units.js";
import { globalOptions, withOverride } from "../output/defaults.js";
import { createLook, type Look } from "../output/style/look.js";
import { printWidth } from "../output/terminal/size.js";
import { screenFor } from "../output/terminal/terminal.js";
import { logLine, pathOf, resultSymbol } from "../output/views/parts.js";
import type { OutputStream } from "../types/options.js";
import type { Plugin } from "../types/task.js";
import { isBlocking, ownTime, top } from "./analysis.js";
import { criticalPath } from "./critical-path.js";
import { totalsText } from "./results.js";
import { progressReached } from "./text.js";
import type { TimedTask } from "./timed-task.js";
import { type Timeline, TimelineBuilder } from "./timeline.js";
import { waterfallLines } from "./waterfall.js";

const SLOWEST = 5;
const CRITICAL_STEPS = 10;
const STOPPED_TASKS = 5;
const STOPPED_LINES = 3;
const WIDEST = 100;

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
    if (builder.isEmpty || builder.hasOpenTasks) return;
    const timeline = builder.build();
    builder = new TimelineBuilder();
    const stream = options?.stream ?? process.stderr;
    const look = createLook(stream, withOverride(globalOptions.defaults), false);
    const lines = reportLines(timeline, Math.min(WIDEST, printWidth(stream) - 1), look);
    screenFor(stream).printNow(stream, `\n${lines.join("\n")}\n`);
  }
  return { name: "timings", handle: (event) => void builder.add(event), flush };
}

function reportLines(timeline: Timeline, width: number, look: Look): string[] {
  const { paint, symbols } = look;
  const { times, betweenTasksMs } = criticalPath(timeline);
  const total = timeline.end - timeline.start;
  // A parent is a step of its own only if it spent a real share of the time outside its children.
  const isStep = (task: TimedTask, ms: number): boolean =>
    isBlocking(task) && (!task.children.some(isBlocking) || ms > total / 20);
  const timed = (ms: number, text: string): string => `${formatElapsed(ms).padStart(6)}  ${text}`;
  const timeAndName = (task: TimedTask, ms: number): string =>
    timed(ms, `${nameOf(task, timeline, look)}${task.ready ? `  ${paint.muted("until ready")}` : ""}`);
  const section = (title: string, note: string, lines: string[]): string[] =>
    lines.length === 0
      ? []
      : ["", `${paint.bold(title)}  ${paint.muted(note)}`, ...lines.map((line) => `  ${line}`)];

  const slowest = top(
    timeline.tasks.filter((task) => isStep(task, ownTime(task))),
    SLOWEST,
    ownTime,
  );
  const onPath = (task: TimedTask): number => times.get(task) ?? 0;
  const steps = [...times.keys()].filter((task) => isStep(task, onPath(task)));
  const listed = top(steps, CRITICAL_STEPS, onPath).sort((a, b) => a.startOrder - b.startOrder);
  const pathLines = listed.map((task) => timeAndName(task, onPath(task)));
  const shorterMs = steps.reduce((sum, task) => sum + (listed.includes(task) ? 0 : onPath(task)), 0);
  if (steps.length > listed.length)
    pathLines.push(paint.muted(timed(shorterMs, `+${steps.length - listed.length} shorter`)));
  if (betweenTasksMs > total / 20) pathLines.push(paint.muted(timed(betweenTasksMs, "between tasks")));
  return [
    `${paint.bold("Timings")}  ${formatElapsed(total)}  ${paint.muted(totalsText(timeline.totals))}`,
    ...section(
      "Slowest",
      "not counting children",
      slowest.map((task) => timeAndName(task, ownTime(task))),
    ),
    ...section("Critical path", "only these set the total", pathLines),
    ...section(
      "Waterfall",
      `${symbols.barFull} critical`,
      waterfallLines(timeline, new Set(times.keys()), width - 2, look),
    ),
    ...section("Stopped", "how far they had got", stoppedLines(timeline, look)),
  ];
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
    const notes = [
      task.evidence === "hung" && "was still running",
      task.isService && "service",
      progressReached(task),
    ];
    return [
      `${resultSymbol(task.finish, look)} ${nameOf(task, timeline, look)}  ${paint.muted(notes.filter(Boolean).join(", "))}`,
      ...task.lastLines
        .slice(-STOPPED_LINES)
        .map((line) => `  ${logLine(cleanLine(line, paint.color), look)}`),
    ];
  });
  return stopped.length > STOPPED_TASKS
    ? [...lines, paint.muted(`+${stopped.length - STOPPED_TASKS} more`)]
    : lines;
}

/** The path to a task, without the root that every path would begin with. */
function nameOf(task: TimedTask, { roots }: Timeline, look: Look): string {
  const path = pathOf(task, look);
  const [root] = roots;
  return roots.length === 1 && task !== root
    ? path.slice(`${root?.title} ${look.symbols.path} `.length)
    : path;
}
