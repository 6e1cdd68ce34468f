import { type ConcurrencyData, formatCount } from "./core.js";
import { svgElement } from "./dom.js";
import type { Zoom } from "./zoom.js";

/** A chart of how many tasks ran at once in the stretch that is shown, and the same in words. */
export function concurrencyChart(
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
