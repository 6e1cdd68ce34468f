import { checkOptions, stream as checkStream } from "../base/check.js";
import { formatElapsed } from "../base/text/units.js";
import { globalOptions, withOverride } from "../output/defaults.js";
import { createLook, type Look } from "../output/style/look.js";
import { printWidth } from "../output/terminal/size.js";
import { screenFor } from "../output/terminal/terminal.js";
import { pathOf } from "../output/views/parts.js";
import type { OutputStream } from "../types/options.js";
import type { Plugin } from "../types/task.js";
import { criticalPath, ownTime, ran, top } from "./analysis.js";
import { type Span, type Timeline, timelinePlugin, totalsText } from "./timeline.js";
import { waterfallLines } from "./waterfall.js";

const SLOWEST = 5;
const CRITICAL_STEPS = 10;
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
  const isStep = (span: Span): boolean => !span.children.some(ran) || ownTime(span) > total / 20;
  const entry = (span: Span): string =>
    `${formatElapsed(ownTime(span)).padStart(6)}  ${nameOf(span, timeline, look)}`;
  const section = (title: string, note: string, lines: string[]): string[] =>
    lines.length === 0
      ? []
      : ["", `${paint.bold(title)}  ${paint.muted(note)}`, ...lines.map((line) => `  ${line}`)];

  const steps = path.filter(isStep);
  const listed = steps.filter((span) => longest.has(span));
  const unlisted =
    steps.length > listed.length ? [paint.muted(`+${steps.length - listed.length} shorter`)] : [];
  return [
    `${paint.bold("Timings")}  ${formatElapsed(total)}  ${paint.muted(totalsText(timeline))}`,
    ...section(
      "Slowest",
      "not counting children",
      top(timeline.spans.filter(ran).filter(isStep), SLOWEST, ownTime).map(entry),
    ),
    ...section("Critical path", "only these set the total", [...listed.map(entry), ...unlisted]),
    ...section(
      "Waterfall",
      `${symbols.barFull} critical`,
      waterfallLines(timeline, new Set(path), width - 2, look),
    ),
  ];
}

/** The path to a task, without the root that every path would begin with. */
function nameOf(span: Span, { roots }: Timeline, look: Look): string {
  const path = pathOf(span, look);
  const [root] = roots;
  return roots.length === 1 && span !== root
    ? path.slice(`${root?.title} ${look.symbols.path} `.length)
    : path;
}
