import { cleanLine } from "../base/text/clean.js";
import { link } from "../base/text/escapes.js";
import { toText } from "../base/text/format.js";
import { checkColor } from "../output/style/color.js";
import { colorBrush, type Paint } from "../output/style/paint.js";
import { currentSymbols } from "../output/style/symbols.js";
import type { Color } from "../types/theme.js";
import { KINDS } from "./levels.js";
import { iconOf } from "./message.js";
import { defaultSettings } from "./settings.js";
import type { Kind } from "./types.js";

export interface Style {
  success(text: string): string;
  failure(text: string): string;
  trace(text: string): string;
  important(text: string): string;
  /** Underlined. With a `url` it is a hyperlink, or `text (url)` where there is no colour. */
  link(text: string, url?: string): string;
  color(text: string, color: Color): string;
}

const paint = (): Paint => defaultSettings.lookOn(defaultSettings.streamFor("info")).paint;

/** Colours text in `log`'s theme, and leaves it alone where `log` has no colour. */
export const style: Style = {
  success: (text) => paint().success(toText(text)),
  failure: (text) => paint().failure(toText(text)),
  trace: (text) => paint().muted(toText(text)),
  important: (text) => paint().bold(toText(text)),
  link(text, url) {
    const [label, target] = [toText(text), url && cleanLine(toText(url), false)];
    if (!paint().color) return target && target !== label ? `${label} (${target})` : label;
    const underlined = paint().info(`\x1b[4m${label}\x1b[24m`);
    return target ? link(underlined, target) : underlined;
  },
  color(text, color) {
    checkColor(color, "color");
    return colorBrush(color, paint().depth)(toText(text));
  },
};

/** The icon of each kind of message, uncoloured, and in ASCII where the terminal needs it. */
export const symbols = Object.defineProperties(
  {},
  Object.fromEntries(
    KINDS.map((kind) => [kind, { enumerable: true, get: () => iconOf(kind, currentSymbols()) }]),
  ),
) as Readonly<Record<Kind, string>>;
