import { formatElapsed } from "./core.js";
import { element } from "./dom.js";
import { blockingTime, itemsOf, type Run, type Task } from "./run.js";
import { describeWait } from "./waits.js";
import type { Zoom } from "./zoom.js";

const MAX_MARKS = 40;

/** A task's place on the time axis: its bar, its waits, and a mark at each stage and retry. */
export function barOf(task: Task, run: Run, zoom: Zoom): HTMLElement {
  const track = element("span", { class: "track" });
  const { start } = task;
  if (start === undefined) return track;
  /** Adds an element that runs between two times, counted from the task's start, if they are in view. */
  const add = (from: number, to: number, attributes: Record<string, string>): void => {
    if (start + to < zoom.from || start + from > zoom.to) return;
    const part = element("span", attributes);
    const left = zoom.percentAt(start + from);
    part.style.left = `${left}%`;
    if (to > from) part.style.width = `${zoom.percentAt(start + to) - left}%`;
    track.append(part);
  };

  const blocking = blockingTime(task);
  if (blocking < task.ms)
    add(blocking, task.ms, { class: `background ${task.result}`, title: "Running in the background" });
  const critical = task.critical && {
    class: `bar ${task.result} critical`,
    role: "img",
    "aria-label": "on the critical path",
  };
  add(0, blocking, critical || { class: `bar ${task.result}` });
  for (const wait of task.waits ?? []) {
    const [at, ms] = wait;
    add(at, at + ms, {
      class: "wait",
      title: `Waited ${formatElapsed(ms)} for ${describeWait(wait, run).subject}`,
    });
  }
  const marks = itemsOf(task.notes).filter(
    ([at, , kind]) => kind === "retry" || (kind === "stage" && at > task.ms / 200),
  );
  for (const [at, text, kind] of marks.slice(0, MAX_MARKS)) add(at, at, { class: kind, title: text });
  return track;
}
