import { check } from "../../base/check.js";
import { isAgent, isOn } from "../../base/environment.js";
import type { OutputStream } from "../../types/options.js";
import type { Color } from "../../types/theme.js";

/** No colour, 16 colours, 256 colours, or any. */
export type ColorDepth = 0 | 1 | 2 | 3;
type Rgb = readonly [number, number, number];

const NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const HEX = /^#?([\da-f]{3}|[\da-f]{6})$/i;

/**
 * How many colours to use on `stream`: 0 for none, 1 for 16, 2 for 256 and 3 for any. `option` turns colour on or off.
 * Without it `FORCE_COLOR` decides, then `NO_COLOR`, and then whether the stream is a terminal.
 */
export function colorDepth(stream: Pick<OutputStream, "isTTY">, option?: boolean): ColorDepth {
  if (option === false) return 0;
  const { env } = process;
  const forced = env.FORCE_COLOR;
  if (forced === "1" || forced === "2" || forced === "3") return Number(forced) as ColorDepth;
  const on =
    option ?? (forced ? isOn(forced) : stream.isTTY && !env.NO_COLOR && env.TERM !== "dumb" && !isAgent());
  if (!on) return 0;
  if (env.COLORTERM === "truecolor" || env.COLORTERM === "24bit" || process.platform === "win32") return 3;
  return env.TERM?.includes("256") ? 2 : 1;
}

export function isColor(value: unknown): value is Color {
  if (typeof value === "string") return namedCode(value) !== undefined || HEX.test(value);
  if (typeof value !== "object" || value === null) return false;
  const channels: readonly number[] = toRgb(value as Color);
  const isByte = (part: number): boolean => Number.isInteger(part) && part >= 0 && part <= 255;
  return channels.length === 3 && channels.every(isByte);
}

export const checkColor = check("a colour name, #rrggbb or [red, green, blue]", isColor);

/** The escape code that sets the foreground to `color`, or to the nearest that the terminal has. */
export function colorCode(color: Color, depth: ColorDepth): string {
  const named = typeof color === "string" ? namedCode(color) : undefined;
  if (named !== undefined) return `\x1b[${named}m`;
  const rgb = toRgb(color);
  if (depth === 3) return `\x1b[38;2;${rgb.join(";")}m`;
  return depth === 2 ? `\x1b[38;5;${nearestOf256(rgb)}m` : `\x1b[${nearestOf16(rgb)}m`;
}

function namedCode(name: string): number | undefined {
  if (name === "default") return 39;
  if (name === "gray" || name === "grey") return 90;
  const bright = name.endsWith("Bright");
  const index = NAMES.indexOf(bright ? name.slice(0, -6) : name);
  return index === -1 ? undefined : index + (bright ? 90 : 30);
}

function toRgb(color: Color): Rgb {
  if (typeof color !== "string") return "length" in color ? color : [color.r, color.g, color.b];
  const digits = color.replace("#", "");
  const value = Number.parseInt(digits.length === 3 ? digits.replace(/./g, "$&$&") : digits, 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

function nearestOf256([red, green, blue]: Rgb): number {
  if (Math.max(red, green, blue) - Math.min(red, green, blue) < 20) {
    return 232 + Math.min(23, Math.max(0, Math.round(((red + green + blue) / 3 - 8) / 10)));
  }
  // The cube's levels are 0, 95, 135, 175, 215 and 255.
  const level = (part: number): number => (part < 48 ? 0 : Math.max(1, Math.round((part - 55) / 40)));
  return 16 + 36 * level(red) + 6 * level(green) + level(blue);
}

/** Goes by hue: by distance, every pastel would turn white. */
function nearestOf16([red, green, blue]: Rgb): number {
  const high = Math.max(red, green, blue);
  const low = Math.min(red, green, blue);
  if (high - low < 32) return high < 48 ? 30 : high < 176 ? 90 : 37;
  const bit = (part: number): number => (part - low > (high - low) * 0.5 ? 1 : 0);
  return 30 + bit(red) + 2 * bit(green) + 4 * bit(blue);
}
