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
import { criticalPath, isBlocking, ownTime, top } from "./analysis.js";
import { totalsText } from "./results.js";
import { progressReached } from "./text.js";
import type { TimedTask } from "./timed-task.js";
import { type Timeline, timelinePlugin } from "./timeline.js";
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
  return timelinePlugin("timings", (timeline) => {
    const stream = options?.stream ?? process.stderr;
    const look = createLook(stream, withOverride(globalOptions.defaults), false);
    const lines = reportLines(timeline, Math.min(WIDEST, printWidth(stream) - 1), look);
    screenFor(stream).printNow(stream, `\n${lines.join("\n")}\n`);
  });
}

function reportLines(timeline: Timeline, width: number, look: Look): string[] {
  const { paint, symbols } = look;
  const path = criticalPath(timeline.roots);
  const longest = new Set(top(path, CRITICAL_STEPS, ownTime));
  const total = timeline.end - timeline.start;
  // A parent is a step of its own only if it spent a real share of the time outside its children.
  const isStep = (task: TimedTask): boolean => !task.children.some(isBlocking) || ownTime(task) > total / 20;
  const timeAndName = (task: TimedTask): string =>
    `${formatElapsed(ownTime(task)).padStart(6)}  ${nameOf(task, timeline, look)}${task.ready ? `  ${paint.muted("until ready")}` : ""}`;
  const section = (title: string, note: string, lines: string[]): string[] =>
    lines.length === 0
      ? []
      : ["", `${paint.bold(title)}  ${paint.muted(note)}`, ...lines.map((line) => `  ${line}`)];

  const steps = path.filter(isStep);
  const listed = steps.filter((task) => longest.has(task));
  const unlisted =
    steps.length > listed.length ? [paint.muted(`+${steps.length - listed.length} shorter`)] : [];
  return [
    `${paint.bold("Timings")}  ${formatElapsed(total)}  ${paint.muted(totalsText(timeline.totals))}`,
    ...section(
      "Slowest",
      "not counting children",
      top(timeline.tasks.filter(isBlocking).filter(isStep), SLOWEST, ownTime).map(timeAndName),
    ),
    ...section("Critical path", "only these set the total", [...listed.map(timeAndName), ...unlisted]),
    ...section(
      "Waterfall",
      `${symbols.barFull} critical`,
      waterfallLines(timeline, new Set(path), width - 2, look),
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
