import { LINK_END, RESET, splitStyles, stripStyles } from "./escapes.js";
import { graphemes, graphemeWidth } from "./graphemes.js";

// Anything outside ASCII and our own symbols needs the Unicode tables, which take milliseconds to build.
const NEEDS_TABLES = /[^ -~·×…›→─-▟►○✓✗✚ℹ⚠↷↻⊘•\u2800-\u28ff]/;

/** The most UTF-16 units that one column is assumed to take. Bounds the work on a very long line. */
const UNITS_PER_COLUMN = 32;

const SEGMENTED_UNITS = 256;

/** The columns that clean text takes on screen. */
export function displayWidth(clean: string): number {
  return plainWidth(stripStyles(clean));
}

/** Cuts clean text to `width` columns, between characters as a reader sees them, and closes its styles. */
export function cutToWidth(clean: string, width: number, ellipsis = "…"): string {
  if (clean.length * 2 <= width) return clean;
  const plain = stripStyles(clean);
  if (plain.length <= width * UNITS_PER_COLUMN && plainWidth(plain) <= width) return clean;
  const mark = ellipsis.length < width ? ellipsis : "";
  return takeUnits(clean, unitsThatFit(plain, width - mark.length), mark);
}

/** Breaks plain text into lines of at most `width` columns, at spaces where it can. */
export function wrapToWidth(plain: string, width: number): string[] {
  const lines: string[] = [];
  let rest = plain;
  for (;;) {
    const fit =
      unitsThatFit(rest, width) ||
      (graphemes(rest.slice(0, UNITS_PER_COLUMN)).containing(0)?.segment.length ?? 0);
    if (fit >= rest.length) return [...lines, rest];
    const space = rest.lastIndexOf(" ", fit);
    lines.push(rest.slice(0, space > 0 ? space : fit));
    rest = rest.slice(space > 0 ? space + 1 : fit);
  }
}

export function padToWidth(clean: string, width: number): string {
  return clean + " ".repeat(Math.max(0, width - displayWidth(clean)));
}

function plainWidth(plain: string): number {
  if (!NEEDS_TABLES.test(plain)) return plain.length;
  let width = 0;
  // On Node 20 each step of a segmenter costs as much as its whole text, so a long text is measured in parts.
  for (let from = 0; from < plain.length; ) {
    const part = plain.slice(from, from + SEGMENTED_UNITS);
    const segments = Array.from(graphemes(part), ({ segment }) => segment);
    // The cut may have split the last two, so they are left for the next part.
    if (from + part.length < plain.length && segments.length > 2) segments.length -= 2;
    for (const segment of segments) {
      width += graphemeWidth(segment);
      from += segment.length;
    }
  }
  return width;
}

function unitsThatFit(plain: string, width: number): number {
  if (width <= 0) return 0;
  if (!NEEDS_TABLES.test(plain.slice(0, width + 1))) return Math.min(width, plain.length);
  let units = 0;
  let used = 0;
  for (const { segment } of graphemes(plain.slice(0, width * UNITS_PER_COLUMN))) {
    used += graphemeWidth(segment);
    if (used > width) break;
    units += segment.length;
  }
  return units;
}

function takeUnits(clean: string, units: number, mark: string): string {
  const parts = splitStyles(clean);
  let kept = "";
  let left = units;
  for (let index = 0; index < parts.length && left > 0; index += 2) {
    const text = (parts[index] as string).slice(0, left);
    kept += (parts[index - 1] ?? "") + text;
    left -= text.length;
  }
  return kept + mark + (kept.includes("\x1b]") ? LINK_END : "") + (kept.includes("\x1b[") ? RESET : "");
}
