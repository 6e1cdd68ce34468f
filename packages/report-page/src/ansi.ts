import { splitStyles, stripStyles } from "./core.js";
import { type Child, element, highlighted } from "./dom.js";

interface Pen {
  color?: string | undefined;
  background?: string | undefined;
  effects: Set<string>;
}

const EFFECTS: Record<number, string> = {
  1: "bold",
  2: "dim",
  3: "italic",
  4: "underline",
  7: "inverse",
  9: "struck",
};
const ENDS: Record<number, number[]> = { 22: [1, 2], 23: [3], 24: [4], 27: [7], 29: [9] };

/** A log line in its colours, with the search's matches marked. A hyperlink keeps only its text. */
export function coloured(line: string, search: RegExp | undefined): Child[] {
  const parts = splitStyles(line);
  // A match that spans colours is worth more than they are.
  if (search && !parts.some((part, index) => index % 2 === 0 && search.test(part))) {
    const plain = stripStyles(line);
    if (search.test(plain)) return highlighted(plain, search);
  }
  const pen: Pen = { effects: new Set() };
  return parts.flatMap((part, index) => {
    if (index % 2 === 0) return part ? drawn(highlighted(part, search), pen) : [];
    if (part.startsWith("\x1b[")) apply(part.slice(2, -1).split(";"), pen);
    return [];
  });
}

function drawn(text: Child[], { color, background, effects }: Pen): Child[] {
  if (!color && !background && effects.size === 0) return text;
  const span = element("span", { class: [...effects].join(" ") }, text);
  const isInverse = effects.has("inverse");
  span.style.color = (isInverse ? (background ?? "var(--log)") : color) ?? "";
  span.style.background = (isInverse ? (color ?? "var(--log-text)") : background) ?? "";
  return [span];
}

/** Follows the parameters of one SGR code. */
function apply(parameters: string[], pen: Pen): void {
  for (let next = parameters.shift(); next !== undefined; next = parameters.shift()) {
    const [first, ...joined] = next.split(":");
    const code = Number(first);
    const effect = EFFECTS[code];
    if (code === 0) Object.assign(pen, { color: undefined, background: undefined, effects: new Set() });
    else if (next === "4:0") pen.effects.delete("underline");
    else if (effect) pen.effects.add(effect);
    else if (ENDS[code]) for (const ended of ENDS[code]) pen.effects.delete(EFFECTS[ended] as string);
    else if (code === 38 || code === 48 || code === 58) {
      const values = joined.length > 0 ? joined : parameters.splice(0, parameters[0] === "5" ? 2 : 4);
      if (code !== 58) pen[code === 38 ? "color" : "background"] = extendedColour(values.map(Number));
    } else if ((code >= 30 && code <= 39) || (code >= 90 && code <= 97)) pen.color = basicColour(code - 30);
    else if ((code >= 40 && code <= 49) || (code >= 100 && code <= 107))
      pen.background = basicColour(code - 40);
  }
}

/** 0 to 7 are the plain colours, 9 is the default, and 60 to 67 are the bright ones. */
function basicColour(offset: number): string | undefined {
  return offset === 9 ? undefined : paletteColour(offset < 60 ? offset : offset - 52);
}

function extendedColour([kind, ...values]: number[]): string {
  return kind === 5 ? paletteColour(values[0] ?? 0) : `rgb(${values.slice(-3).join(" ")})`;
}

/** xterm's 256 colours: 16 of the theme's, a cube of 6 × 6 × 6, and 24 greys. */
function paletteColour(index: number): string {
  if (index < 16) return `var(--ansi-${index})`;
  const level = (divisor: number): number => {
    if (index >= 232) return 8 + 10 * (index - 232);
    const step = Math.floor((index - 16) / divisor) % 6;
    return step === 0 ? 0 : 55 + 40 * step;
  };
  return `rgb(${level(36)} ${level(6)} ${level(1)})`;
}
