// @ts-expect-error: these have no types. `eastAsianWidth` would also bundle the table of ambiguous widths, unread.
import { _isFullwidth as isFullwidth, _isWide as isWide } from "get-east-asian-width";
import { LINK_END, RESET, splitStyles, stripStyles } from "./escapes.js";

// Anything outside ASCII and our own symbols needs the Unicode tables, which take milliseconds to build.
const NEEDS_TABLES = /[^\x07\x1b -~·×…›→─-▟►○✓✗✚ℹ⚠↷↻⊘•\u2800-\u28ff]/;
/** The most UTF-16 units that one column is assumed to take. Bounds the work on a very long line. */
const UNITS_PER_COLUMN = 32;
/** On Node 20 each step of a segmenter costs as much as its whole text, so a long text is measured in parts. */
const PART_UNITS = 256;

/** The columns that clean text takes on screen. */
export function displayWidth(clean: string): number {
  const plain = stripStyles(clean);
  return NEEDS_TABLES.test(plain) ? measure(plain, Infinity).width : plain.length;
}

/** As `displayWidth(clean) <= width`, but most lines are too short to need measuring. */
export function fitsWidth(clean: string, width: number): boolean {
  if (clean.length * 2 <= width || (clean.length <= width && !NEEDS_TABLES.test(clean))) return true;
  return displayWidth(clean) <= width;
}

/** Cuts clean text to `width` columns, between characters as a reader sees them, and closes its styles. */
export function cutToWidth(clean: string, width: number, ellipsis = "…"): string {
  if (clean.length * 2 <= width) return clean;
  const plain = stripStyles(clean);
  if (unitsThatFit(plain, width) === plain.length) return clean;
  const mark = ellipsis.length < width ? ellipsis : "";
  const parts = splitStyles(clean);
  let kept = "";
  let left = unitsThatFit(plain, width - mark.length);
  for (let index = 0; left > 0; index += 2) {
    const text = (parts[index] as string).slice(0, left);
    kept += (parts[index - 1] ?? "") + text;
    left -= text.length;
  }
  return kept + mark + (kept.includes("\x1b]") ? LINK_END : "") + (kept.includes("\x1b[") ? RESET : "");
}

/** Breaks plain text into lines of at most `width` columns, at spaces where it can. */
export function wrapToWidth(plain: string, width: number): string[] {
  const lines: string[] = [];
  for (let rest = plain; ; ) {
    // A character that is too wide by itself gets a line all the same.
    const fit = unitsThatFit(rest, width) || unitsThatFit(rest, 2) || rest.length;
    if (fit >= rest.length) return [...lines, rest];
    const space = rest.lastIndexOf(" ", fit);
    lines.push(rest.slice(0, space > 0 ? space : fit));
    rest = rest.slice(space > 0 ? space + 1 : fit);
  }
}

export function padToWidth(clean: string, width: number): string {
  return clean + " ".repeat(Math.max(0, width - displayWidth(clean)));
}

function unitsThatFit(plain: string, width: number): number {
  if (width <= 0) return 0;
  if (!NEEDS_TABLES.test(plain.slice(0, width + 1))) return Math.min(width, plain.length);
  return measure(plain.slice(0, width * UNITS_PER_COLUMN), width).units;
}

// The patterns are strings because V8 builds the Unicode sets of a literal as it reads the file.
const EMOJI = String.raw`^(?:\p{Emoji_Presentation}|\p{Emoji}[\ufe0f\p{Emoji_Modifier}])`;
/** Marks that sit on a letter, invisible formatting, and the vowels and endings of decomposed Korean. */
const ZERO_WIDTH = String.raw`[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff\ud7b0-\ud7ff]`;
let tables: { segmenter: Intl.Segmenter; emoji: RegExp; zeroWidth: RegExp } | undefined;

/**
 * The longest start of `plain` that fits in `room` columns. As terminals have it, an emoji sequence takes two columns,
 * and any other character the sum of its parts.
 */
function measure(plain: string, room: number): { units: number; width: number } {
  tables ??= {
    segmenter: new Intl.Segmenter(),
    emoji: new RegExp(EMOJI, "u"),
    zeroWidth: new RegExp(ZERO_WIDTH, "u"),
  };
  const { segmenter, emoji, zeroWidth } = tables;
  let units = 0;
  let width = 0;
  while (units < plain.length) {
    for (const { segment, index } of segmenter.segment(plain.slice(units, units + PART_UNITS))) {
      // The end of the part may have split it, so it is left for the next.
      if (index > 0 && index + segment.length > PART_UNITS - 2) break;
      let columns = 0;
      if (emoji.test(segment)) columns = 2;
      else for (const part of segment) if (!zeroWidth.test(part)) columns += columnsOf(part.codePointAt(0));
      if (width + columns > room) return { units, width };
      width += columns;
      units += segment.length;
    }
  }
  return { units, width };
}

function columnsOf(codePoint: number | undefined): number {
  return isWide(codePoint) || isFullwidth(codePoint) ? 2 : 1;
}
