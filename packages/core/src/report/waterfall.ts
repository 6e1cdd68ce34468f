import { formatElapsed } from "../base/text/units.js";
import { cutToWidth, displayWidth, padToWidth } from "../base/text/width.js";
import type { Look } from "../output/style/look.js";
import { resultSymbol } from "../output/views/parts.js";
import { ran, top } from "./analysis.js";
import { inTreeOrder, type Span, type Timeline } from "./timeline.js";

const MAX_ROWS = 40;
const TIME_WIDTH = 6;

/** A bar a task, on one time axis. Solid bars are on the critical path. */
export function waterfallLines(timeline: Timeline, critical: Set<Span>, width: number, look: Look): string[] {
  const { paint, symbols } = look;
  const running = timeline.spans.filter(ran);
  const shown = withAncestors(top(running, MAX_ROWS, ({ finish }) => finish.elapsedMs));
  const rows = inTreeOrder(timeline.roots)
    .filter(({ span }) => shown.has(span))
    .map(({ span, depth }) => ({
      span,
      name: `${"  ".repeat(depth)}${resultSymbol(span.finish, look)} ${span.title}`,
    }));
  const nameWidth = Math.min(
    Math.max(0, ...rows.map(({ name }) => displayWidth(name))),
    Math.floor(width * 0.45),
  );
  const cells = Math.max(1, width - nameWidth - TIME_WIDTH - 3);
  const scale = cells / Math.max(1, timeline.end - timeline.start);

  const lines = rows.map(({ span, name }) => {
    const offset = (span.start ?? 0) - timeline.start;
    const from = Math.min(cells - 1, Math.max(0, Math.round(offset * scale)));
    const to = Math.min(cells, Math.max(from + 1, Math.round((offset + span.finish.elapsedMs) * scale)));
    const bar = critical.has(span)
      ? paint.accent(symbols.barFull.repeat(to - from))
      : paint.muted(symbols.barEmpty.repeat(to - from));
    const label = padToWidth(cutToWidth(name, nameWidth, symbols.ellipsis), nameWidth);
    return `${label} ${paint.muted(formatElapsed(span.finish.elapsedMs).padStart(TIME_WIDTH))}  ${" ".repeat(from)}${bar}`;
  });
  const left = running.length - rows.length;
  return left > 0 ? [...lines, paint.muted(`+${left} shorter`)] : lines;
}

function withAncestors(spans: Span[]): Set<Span> {
  const all = new Set(spans);
  for (const { parent } of all) if (parent) all.add(parent);
  return all;
}
