import { formatElapsed } from "./core.js";
import { element } from "./dom.js";
import type { Zoom } from "./zoom.js";

const MAX_TICKS = 6;
const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];
const STEPS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count * SECOND, count * MINUTE]),
  ...[1, 2, 6, 12, 24].map((count) => count * HOUR),
].sort((a, b) => a - b);

/** The labels of the time axis, and its grid lines as a CSS background. */
export function ticksOf(zoom: Zoom): { labels: HTMLElement[]; grid: string } {
  const step = STEPS.find((each) => zoom.length / each <= MAX_TICKS) ?? zoom.length / MAX_TICKS;
  const labels: HTMLElement[] = [];
  const lines: string[] = [];
  for (let at = Math.ceil(zoom.from / step) * step; at < zoom.to; at += step) {
    const left = zoom.percentAt(at);
    lines.push(`linear-gradient(var(--grid) 0 0) ${left}% 0 / 1px 100% no-repeat`);
    const label = element("span", { class: "tick" }, tickText(at));
    label.style.left = `${left}%`;
    if (left < 98 - 1.5 * label.textContent.length) labels.push(label);
  }
  return { labels, grid: lines.join(",") || "none" };
}

/** Exact, unlike `formatElapsed`, so that ticks differ however far one zooms in: `5m`, `1m30s`, `2m0.25s`. */
function tickText(at: number): string {
  if (at < SECOND) return at === 0 ? "0" : formatElapsed(at);
  const parts = {
    h: Math.floor(at / HOUR),
    m: Math.floor(at / MINUTE) % 60,
    s: Math.round(at % MINUTE) / SECOND,
  };
  return Object.entries(parts)
    .map(([unit, count]) => (count ? `${count}${unit}` : ""))
    .join("");
}
