import Anser from "anser";
import { getContrast, mix, readableColorIsBlack } from "color2k";
import { splitStyles } from "./core.js";

type TextStyle = Anser.AnserJsonEntry;

/** A part of a line, in one style. */
export interface Span {
  text: string;
  style?: TextStyle | undefined;
}

/** The same as `--log` and `--log-text` in base.css. A log is dark in both schemes, as programs expect. */
const LOG = { background: "#11141b", text: "#d9dee8" };
const NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const PLAIN = ["#11141b", "#ff7b86", "#62d394", "#eec465", "#78adff", "#d39bff", "#5ed3df", "#d9dee8"];
const BRIGHT = ["#8490a5", "#ffa1a9", "#8fe8b5", "#fbdd93", "#a3c7ff", "#e4c0ff", "#92e7ef", "#ffffff"];
const DIMMING = 0.32;
/** What WCAG asks of ordinary text. */
const MIN_CONTRAST = 4.5;
/** A parameter that has values of its own, after semicolons or colons. */
const COMPOUND = /\b[345]8;(?:5|2;\d*;\d*);\d*|\d+:[\d:]*/g;

/** Gives a function that takes a log's lines in order. A colour lasts until it is ended, as in a terminal. */
export function spanReader(): (line: string) => Span[] {
  const parser = new Anser();
  let style: TextStyle | undefined;
  return (line) =>
    splitStyles(line).flatMap((part, index) => {
      if (index % 2 === 0) return part ? { text: part, style } : [];
      // A hyperlink keeps only its text.
      if (!part.startsWith("\x1b[")) return [];
      const code = part.slice(2).replace(COMPOUND, forAnser);
      const next = parser.processChunkJson(code, { use_classes: true }, true);
      style = next.was_processed ? { ...next, decorations: [...next.decorations] } : undefined;
      return [];
    });
}

/** anser would misread `38:5:244`, the curly underline `4:3` and the underline's colour `58;5;1`, which tools print. */
function forAnser(parameter: string): string {
  const [code = "", kind, ...values] = parameter.split(/[:;]/);
  if (code === "38" || code === "48") return [code, kind, ...values.slice(-3)].join(";");
  return parameter === "4:0" ? "24" : code;
}

/**
 * A palette colour looks different in every terminal, so a program cannot know which pairs are readable, and its
 * text is shaded until it is. Only an exact colour on the log's own background is left as it is.
 */
export function colorsOf(style: TextStyle): Record<string, string> {
  const { fg, bg, fg_truecolor, bg_truecolor, decorations } = style;
  const pair = [cssColor(fg, fg_truecolor) ?? LOG.text, cssColor(bg, bg_truecolor) ?? LOG.background];
  const [front, back] = (decorations.includes("reverse") ? pair.reverse() : pair) as [string, string];
  const color = decorations.includes("dim") ? mix(front, back, DIMMING) : front;
  if (back !== LOG.background) return { color: readableOn(back, color), background: back };
  return { color: fg_truecolor ? color : readableOn(back, color) };
}

/** `name` is anser's, such as `ansi-bright-red`. After the 16 names, xterm has a cube of 6 × 6 × 6, and 24 greys. */
function cssColor(name: string | null, exact: string | null): string | undefined {
  if (exact) return `rgb(${exact})`;
  if (!name) return undefined;
  const last = name.slice(name.lastIndexOf("-") + 1);
  if (!name.includes("palette")) return (name.includes("bright") ? BRIGHT : PLAIN)[NAMES.indexOf(last)];
  const index = Number(last) - 16;
  const level = (divisor: number): number | undefined =>
    index < 216 ? [0, 95, 135, 175, 215, 255][Math.floor(index / divisor) % 6] : 8 + 10 * (index - 216);
  return `rgb(${level(36)}, ${level(6)}, ${level(1)})`;
}

/** `color` if it can be read on `background`, and otherwise a lighter or darker shade that can. */
function readableOn(background: string, color: string): string {
  if (getContrast(color, background) >= MIN_CONTRAST) return color;
  const extreme = readableColorIsBlack(background) ? "black" : "white";
  // Grey text looks disabled on a bright badge, so there it goes most of the way to black at once.
  for (let share = extreme === "black" ? 0.9 : 0.1; share < 1; share += 0.1) {
    const shade = mix(color, extreme, share);
    if (getContrast(shade, background) >= MIN_CONTRAST) return shade;
  }
  return extreme;
}
