import type { Frame, Run } from "./record.js";

const CELL = { width: 8.4, height: 21 };
const PADDING = 20;
const HOLD_MS = 4000;
const PALETTE = ["#45475a", "#f38ba8", "#a6e3a1", "#f9e2af", "#89b4fa", "#cba6f7", "#89dceb", "#bac2de"];
const [BACKGROUND, TEXT, DIM, TRACK] = ["#1e1e2e", "#cdd6f4", "#7f849c", "#45475a"];

/** The frames side by side behind a window, which CSS steps along. Without animation, one busy frame shows. */
export function animatedSvg(recorded: Frame[], columns: number, frameMs: number): string {
  const frames = [...recorded, ...Array<Frame>(Math.round(HOLD_MS / frameMs)).fill(recorded.at(-1) ?? [])];
  const rows = Math.max(...frames.map((frame) => frame.findLastIndex((runs) => runs.length > 0) + 1));
  const [width, height] = [Math.ceil(columns * CELL.width) + 2 * PADDING, rows * CELL.height + 2 * PADDING];
  const lineIds = new Map<string, number>();
  const use = (runs: Run[], y: number): string => {
    const markup = runs.map(runMarkup).join("");
    if (!lineIds.has(markup)) lineIds.set(markup, lineIds.size);
    return markup && `<use href="#l${lineIds.get(markup)}" y="${y * CELL.height}"/>`;
  };
  const strip = frames.map(
    (frame, index) => `<g transform="translate(${index * width})">${frame.map(use).join("")}</g>`,
  );
  const still = Math.floor(recorded.length / 4);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>A live task tree that finds, hashes and compresses files</title>
<style>
text { font: 14px ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace }
@keyframes play { from { transform: translateX(0) } to { transform: translateX(-${frames.length * width}px) } }
@media (prefers-reduced-motion: no-preference) { #strip { animation: play ${frames.length * frameMs}ms steps(${frames.length}) infinite } }
</style>
<defs>
${[...lineIds].map(([markup, id]) => `<g id="l${id}">${markup}</g>`).join("\n")}
</defs>
<rect width="${width}" height="${height}" rx="10" fill="${BACKGROUND}"/>
<g transform="translate(${PADDING} ${PADDING + 15})"><g id="strip" transform="translate(-${still * width})">
${strip.join("\n")}
</g></g>
</svg>
`;
}

function runMarkup({ column, text, color, isDim, isBold }: Run): string {
  const fill = color === undefined ? (isDim ? DIM : TEXT) : PALETTE[color % 8];
  const x = (column * CELL.width).toFixed(1);
  // Fonts leave gaps between line-drawing characters; terminals do not.
  if (/^[━╾─]+$/.test(text)) {
    const cells = text.endsWith("╾") ? text.length - 0.5 : text.length;
    const [thickness, paint] = text.startsWith("─") ? [1.5, TRACK] : [3, fill];
    return `<rect x="${x}" y="${-4.5 - thickness / 2}" width="${(cells * CELL.width).toFixed(1)}" height="${thickness}" fill="${paint}"/>`;
  }
  const weight = isBold ? ' font-weight="bold"' : "";
  return `<text x="${x}" fill="${fill}"${weight}>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</text>`;
}
