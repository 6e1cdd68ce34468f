import { ticksOf } from "./axis.js";
import { type ConcurrencyData, formatCount } from "./core.js";
import { button, element, svgElement } from "./dom.js";
import { icon } from "./icons.js";
import { blockingTime, type Run, type Task } from "./run.js";
import { totalWait } from "./waits.js";
import { type Zoom, zoomButtons, zoomByDragging } from "./zoom.js";

/** Siblings with the highest value come first. Without one they keep the order in which they appeared. */
export type SortKey = ((task: Task) => number) | undefined;

/** What stands above the rows: the chart of tasks at once, the time axis, and the column names, which sort. */
export function treeHead(
  run: Run,
  zoom: Zoom,
  container: HTMLElement,
  onSort: (key: SortKey) => void,
): HTMLElement {
  const atOnce = element("span", {});
  const plot = element("div", { class: "plot" });
  const track = element("div", { class: "track scale", title: "Drag to zoom" }, plot);
  const draw = (): void => {
    const { labels, grid } = ticksOf(zoom);
    const { chart, text } = concurrencyChart(run.concurrency, zoom);
    plot.replaceChildren(chart, ...labels);
    atOnce.textContent = text;
    container.style.setProperty("--grid-lines", grid);
  };
  zoom.onChange(draw);
  zoomByDragging(track, zoom);
  draw();
  return element(
    "div",
    { class: "axis" },
    element(
      "div",
      { class: "at-once" },
      element("p", {}, element("b", {}, "Tasks at once "), atOnce),
      zoomButtons(zoom),
    ),
    element("span", { class: "name" }, "Task"),
    sortButtons(onSort),
    track,
  );
}

function sortButtons(onSort: (key: SortKey) => void): HTMLElement[] {
  let current: SortKey;
  const columns = [
    { key: totalWait, name: "Waited", label: "Waited: sort by waiting time", className: "waited" },
    { key: blockingTime, name: "Duration", label: "Sort by duration", className: "took" },
  ].map(({ key, name, label, className }) => {
    const attributes = {
      class: `sort ${className}`,
      "aria-label": label,
      title: label,
      "aria-pressed": "false",
    };
    return { key, control: button(attributes, () => toggle(key), icon("sort"), name) };
  });
  function toggle(chosen: SortKey): void {
    current = current === chosen ? undefined : chosen;
    for (const { key, control } of columns) control.setAttribute("aria-pressed", String(key === current));
    onSort(current);
  }
  return columns.map(({ control }) => control);
}

/** A chart of how many tasks ran at once in the stretch that is shown, and the same in words. */
function concurrencyChart(
  { counts, stepMs, average }: ConcurrencyData,
  zoom: Zoom,
): { chart: SVGElement; text: string } {
  const first = Math.floor(zoom.from / stepMs);
  const shown = counts.slice(first, Math.ceil(zoom.to / stepMs));
  const peak = Math.max(0, ...shown);
  const outline = shown.map((count, index) => {
    const right = zoom.percentAt((first + index + 1) * stepMs);
    return count === shown[index + 1] ? "" : `V${peak - count}H${right}`;
  });
  const text = `up to ${formatCount(peak)}${zoom.isZoomed ? "" : `, ${formatCount(average)} on average`}`;
  const chart = svgElement(
    "svg",
    { class: "chart", viewBox: `0 0 100 ${peak || 1}`, preserveAspectRatio: "none", "aria-hidden": "true" },
    svgElement("path", { d: `M0 ${peak}${outline.join("")}V${peak}` }),
  );
  return { chart, text: peak > 0 || zoom.isZoomed ? text : "too brief to count" };
}
