import type { State } from "./run.js";

const SVG = "http://www.w3.org/2000/svg";
const RING = "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 1 0 0-13";

/** Each state has a shape of its own, so that colour is never the only sign. */
const SHAPES = {
  succeeded: "M3 8.5l3.2 3.2L13 4.8",
  failed: "M4 4l8 8M12 4l-8 8",
  warned: "M8 2.2L14.3 13.3H1.7zM8 6.6v2.6M8 11.2v.1",
  canceled: `${RING}M3.6 12.4l8.8-8.8`,
  skipped: "M3.5 4l4 4l-4 4M8.5 4l4 4l-4 4",
  chevron: "M6 4l4 4l-4 4",
};

export function icon(shape: keyof typeof SHAPES): SVGElement {
  const path = document.createElementNS(SVG, "path");
  path.setAttribute("d", SHAPES[shape]);
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("class", `icon ${shape}`);
  svg.setAttribute("aria-hidden", "true");
  svg.append(path);
  return svg;
}

/** A state's icon where no word stands beside it. */
export function namedIcon(state: State): SVGElement {
  const svg = icon(state);
  svg.removeAttribute("aria-hidden");
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", state);
  return svg;
}
