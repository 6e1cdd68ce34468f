import { LINK_END, RESET, splitStyles } from "./escapes.js";
import { displayWidth, fitsWidth } from "./width.js";

/** With less room than this beside the indent, there would be a word to a line. */
const NARROWEST = 12;
const SHORT_NOTE = "  59m59s".length;
/** Enough to bring back a colour, a background, a weight and a link. */
const CARRIED_STYLES = 8;

/** Text up to a double space, which is what stands between the notes on a row. */
const PHRASE = / *[^ ]+(?: [^ ]+)*/g;
/** Text up to a space. A quoted path may have spaces in it, and so may a hyperlink's address. */
const WORD = / *(?:(['"])[^'" ]{0,40}[/\\][^'"]{0,300}\1|\x1b\]8;[^\x07]*\x07|[^ ])+/g;

/**
 * Breaks a clean line at spaces so that it fits `width`, and begins each later part with `indent`. A word that is too
 * long stays whole, because it is most likely a path or a URL, and the terminal's own wrapping lets people copy it.
 */
export function wrapLine(clean: string, width: number, indent = ""): string[] {
  if (fitsWidth(clean, width)) return [clean];
  const room = width - displayWidth(indent);
  if (room < NARROWEST) return [clean];
  const words = joinShortEnd(clean.match(PHRASE) ?? [], Infinity).flatMap((phrase) =>
    displayWidth(phrase.trimStart()) <= room ? phrase : (phrase.match(WORD) ?? []),
  );
  const pieces = joinShortEnd(words, room);
  const lines = [""];
  let left = width;
  for (const [index, piece] of pieces.entries()) {
    // The first piece may be a symbol or a label, which should not be left alone on its line.
    const isAfterLabel = index === 1 && width - left <= width - room;
    const breaks = index > 0 && !isAfterLabel && displayWidth(piece) > Math.max(0, left);
    const text = breaks ? piece.trimStart() : piece;
    if (breaks) lines.push("");
    lines[lines.length - 1] += text;
    left = (breaks ? room : left) - displayWidth(text);
  }
  return closeStyles(lines).map((line, index) => (index === 0 ? line : indent + line));
}

/** Keeps a short last note, such as a time, with the piece before it, so that it is not alone on a line. */
function joinShortEnd(pieces: string[], room: number): string[] {
  const [last = "", end] = [pieces.at(-1), pieces.slice(-2).join("")];
  const isShortNote = last.startsWith("  ") && displayWidth(last) <= SHORT_NOTE;
  return isShortNote && displayWidth(end.trimStart()) <= room ? [...pieces.slice(0, -2), end] : pieces;
}

/** Ends the styles at each line's end and begins them again on the next, so that the indent has none. */
function closeStyles(lines: string[]): string[] {
  let open: string[] = [];
  return lines.map((line) => {
    const start = open.join("");
    for (const code of splitStyles(line).filter((_, index) => index % 2 === 1)) {
      if (code === RESET) open = open.filter((each) => each.startsWith("\x1b]"));
      else open.push(code);
    }
    open = open.slice(-CARRIED_STYLES);
    const hasLink = open.some((code) => code.startsWith("\x1b]"));
    return start + line + (hasLink ? LINK_END : "") + (open.length > 0 ? RESET : "");
  });
}
