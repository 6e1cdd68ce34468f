import { LOG_BACKGROUND, LOG_TEXT, mix, paletteColor, type Rgb, readableOn } from "./colors.js";
import { splitStyles, stripStyles } from "./core.js";
import { type Child, element, highlighted } from "./dom.js";

/** An index into the terminal's palette, or an exact colour. */
type Color = number | Rgb;

export interface TextStyle {
  color?: Color | undefined;
  background?: Color | undefined;
  effects: Set<string>;
}

export const PLAIN: TextStyle = { effects: new Set() };

const EFFECTS: Record<number, string> = {
  1: "bold",
  2: "dim",
  3: "italic",
  4: "underline",
  7: "inverse",
  9: "struck",
};
const ENDS: Record<number, number[]> = { 22: [1, 2], 23: [3], 24: [4], 27: [7], 29: [9] };
const DIMMING = 0.32;

/** A log line in its colours, with the search's matches marked. A hyperlink keeps only its text. */
export function coloured(line: string, before: TextStyle, search: RegExp | undefined): Child[] {
  const parts = splitStyles(line);
  // A match cannot be marked across two colours, so such a line is shown without them.
  if (search && parts.length > 1) {
    const matchesIn = (text: string): string[] => text.split(search).filter((_, index) => index % 2 === 1);
    const plain = stripStyles(line);
    const withinParts = parts.flatMap((part, index) => (index % 2 === 0 ? matchesIn(part) : []));
    if (withinParts.join("\n") !== matchesIn(plain).join("\n")) return highlighted(plain, search);
  }
  let style = before;
  return parts.flatMap((part, index) => {
    if (index % 2 === 0) return part ? styled(highlighted(part, search), style) : [];
    style = styleAfter(part, style);
    return [];
  });
}

/** The style that is in force at the end of `text`. */
export function styleAfter(text: string, before: TextStyle): TextStyle {
  if (!text.includes("\x1b[")) return before;
  const style = { ...before, effects: new Set(before.effects) };
  for (const part of splitStyles(text))
    if (part.startsWith("\x1b[")) apply(part.slice(2, -1).split(";"), style);
  return style;
}

/**
 * A palette colour looks different in every terminal, so a program cannot know which pairs are readable, and its
 * text is shaded until it is. Only an exact colour on the log's own background is left as it is.
 */
function styled(text: Child[], { color, background, effects }: TextStyle): Child[] {
  if (color === undefined && background === undefined && effects.size === 0) return text;
  const pair: [Rgb, Rgb] = [toRgb(color ?? LOG_TEXT), toRgb(background ?? LOG_BACKGROUND)];
  const [front, back] = effects.has("inverse") ? [pair[1], pair[0]] : pair;
  const hasBackground = back !== LOG_BACKGROUND;
  const dimmed = effects.has("dim") ? mix(front, back, DIMMING) : front;
  const shown = Array.isArray(color) && !hasBackground ? dimmed : readableOn(back, dimmed);
  const span = element("span", { class: [...effects].join(" ") }, text);
  span.style.color = `rgb(${shown.join(" ")})`;
  if (hasBackground) span.style.background = `rgb(${back.join(" ")})`;
  return [span];
}

function toRgb(color: Color): Rgb {
  return typeof color === "number" ? paletteColor(color) : color;
}

/** Follows the parameters of one SGR code. The parsers on npm misread `38:5:244`, `4:3` or `58;5;1`, which tools print. */
function apply(parameters: string[], style: TextStyle): void {
  for (let next = parameters.shift(); next !== undefined; next = parameters.shift()) {
    const [first, ...joined] = next.split(":");
    const code = Number(first);
    const effect = EFFECTS[code];
    if (code === 0) Object.assign(style, { color: undefined, background: undefined, effects: new Set() });
    else if (next === "4:0") style.effects.delete("underline");
    else if (effect) style.effects.add(effect);
    else if (ENDS[code]) for (const ended of ENDS[code]) style.effects.delete(EFFECTS[ended] as string);
    else if (code === 38 || code === 48 || code === 58) {
      const values = joined.length > 0 ? joined : parameters.splice(0, parameters[0] === "5" ? 2 : 4);
      if (code !== 58) style[code === 38 ? "color" : "background"] = extendedColor(values.map(Number));
    } else if ((code >= 30 && code <= 39) || (code >= 90 && code <= 97)) style.color = basicColor(code - 30);
    else if ((code >= 40 && code <= 49) || (code >= 100 && code <= 107))
      style.background = basicColor(code - 40);
  }
}

/** 0 to 7 are the plain colours, 9 is the default, and 60 to 67 are the bright ones. */
function basicColor(offset: number): Color | undefined {
  if (offset === 9) return undefined;
  return offset < 60 ? offset : offset - 52;
}

function extendedColor([kind, ...values]: number[]): Color | undefined {
  if (kind === 5) return values[0];
  return values.length >= 3 ? (values.slice(-3).map((level) => Math.min(255, level)) as Rgb) : undefined;
}
