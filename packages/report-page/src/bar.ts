import { formatElapsed } from "./core.js";
import { element } from "./dom.js";
import { itemsOf, type Task } from "./run.js";

const MAX_TICKS = 6;
const MAX_MARKS = 40;
const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000];
const STEPS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count * SECOND, count * MINUTE]),
  ...[1, 2, 6, 12, 24].map((count) => count * HOUR),
].sort((a, b) => a - b);

const percent = (part: number, whole: number): string =>
  `${whole > 0 ? Math.min(100, (100 * part) / whole) : 0}%`;

/** A task's place on the time axis of a run that took `total`, with a mark at each stage and retry. */
export function barOf(task: Task, total: number): HTMLElement {
  const track = element("span", { class: "track" });
  if (task.start === undefined) return track;
  const marks = itemsOf(task.notes)
    .filter(([at, , kind]) => kind === "retry" || (kind === "stage" && at > task.ms / 200))
    .slice(0, MAX_MARKS)
    .map(([at, text, kind]) => {
      const mark = element("i", { class: kind, title: text });
      mark.style.left = percent(at, task.ms);
      return mark;
    });
  const bar = element("span", { class: `bar ${task.state}${task.critical ? " critical" : ""}` }, marks);
  if (task.critical) {
    bar.setAttribute("role", "img");
    bar.setAttribute("aria-label", "on the critical path");
  }
  bar.style.left = percent(task.start, total);
  bar.style.width = percent(task.ms, total);
  track.append(bar);
  return track;
}

/** The axis's labels, and the distance between them for the grid. */
export function axisOf(total: number): { labels: HTMLElement; step: string } {
  const step = STEPS.find((each) => total / each <= MAX_TICKS) ?? total / MAX_TICKS;
  const labels = element("span", { class: "track" });
  for (let at = 0; at < 0.94 * total; at += step) {
    const text = formatElapsed(at)
      .replace(/\.0s$/, "s")
      .replace(/(?<=[mh])00[sm]$/, "");
    const label = element("span", { class: "tick" }, at === 0 ? "0" : text);
    label.style.left = percent(at, total);
    labels.append(label);
  }
  return { labels, step: total > 0 ? percent(step, total) : "100%" };
}
