import { cleanLine } from "../base/text/clean.js";
import { LINK_END } from "../base/text/escapes.js";
import { toText } from "../base/text/format.js";
import { checkColor } from "../output/style/color.js";
import { colorBrush, type Paint } from "../output/style/paint.js";
import { currentSymbols } from "../output/style/symbols.js";
import { defaultSettings, KIND, KINDS, type Settings } from "./settings.js";
import type { Kind, Style } from "./types.js";

/** Colours text by one logger's settings, and leaves it alone where that logger has no colour. */
export function styleOf(settings: Settings): Style {
  const paint = (): Paint => settings.lookFor("info").paint;
  const between = (on: number, off: number) => (text: string) =>
    paint().color ? `\x1b[${on}m${toText(text)}\x1b[${off}m` : toText(text);
  const underline = between(4, 24);
  return {
    success: (text) => paint().success(toText(text)),
    failure: (text) => paint().failure(toText(text)),
    trace: (text) => paint().muted(toText(text)),
    important: (text) => paint().bold(toText(text)),
    italic: between(3, 23),
    underline,
    link(text, url) {
      const [label, target] = [toText(text), url && cleanLine(toText(url), false)];
      if (!paint().color) return target && target !== label ? `${label} (${target})` : label;
      const underlined = paint().info(underline(label));
      return target ? `\x1b]8;;${target}\x07${underlined}${LINK_END}` : underlined;
    },
    color(text, color) {
      checkColor(color, "color in style.color");
      return colorBrush(color, paint().depth)(toText(text));
    },
  };
}

/** Colours text in `log`'s theme, and leaves it alone where `log` has no colour. */
export const style: Style = styleOf(defaultSettings);

const POINTERS = ["chevronLeft", "chevronRight", "triangleLeft", "triangleRight"] as const;

/** The icon of each kind of message, and ❮ ❯ ◀ ▶: uncoloured, and in ASCII where the terminal needs it. */
export const symbols = Object.defineProperties(
  {},
  Object.fromEntries([
    ...KINDS.map((kind) => [kind, { enumerable: true, get: () => currentSymbols()[KIND[kind].symbol] }]),
    ...POINTERS.map((name) => [name, { enumerable: true, get: () => currentSymbols()[name] }]),
  ]),
) as Readonly<Record<Kind | (typeof POINTERS)[number], string>>;
