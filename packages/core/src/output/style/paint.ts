import type { Color, Theme } from "../../types/theme.js";
import { defaultTheme } from "./catalogue.js";
import { type ColorDepth, colorCode } from "./color.js";

export type Brush = (text: string) => string;

/** What a colour of a theme is for. */
export type Role = "success" | "failure" | "warning" | "info" | "accent" | "muted";

/** A theme made ready for one stream. With colour off, every brush returns its text unchanged. */
export interface Paint extends Readonly<Record<Role | "bold", Brush>> {
  readonly color: boolean;
  readonly depth: ColorDepth;
}

export const unpainted: Brush = (text) => text;

export const noPaint: Paint = /* @__PURE__ */ createPaint(defaultTheme, 0);

export function createPaint(theme: Theme, depth: ColorDepth): Paint {
  const weight = (code: number): Brush => (depth === 0 ? unpainted : brush(`\x1b[${code}m`, "\x1b[22m"));
  return {
    color: depth > 0,
    depth,
    success: colorBrush(theme.success, depth),
    failure: colorBrush(theme.failure, depth),
    warning: colorBrush(theme.warning, depth),
    info: colorBrush(theme.info, depth),
    accent: colorBrush(theme.accent, depth),
    // Among 16 colours, a theme's grey would come out as black or blue.
    muted: theme.muted && depth > 1 ? colorBrush(theme.muted, depth) : weight(2),
    bold: weight(1),
  };
}

export function colorBrush(color: Color, depth: ColorDepth): Brush {
  return depth === 0 ? unpainted : brush(colorCode(color, depth), "\x1b[39m");
}

function brush(open: string, close: string): Brush {
  // Most calls repeat the last: a symbol, or a short time.
  let last = "";
  let painted = "";
  return (text) => {
    if (text !== last) painted = text && open + text + close;
    last = text;
    return painted;
  };
}
