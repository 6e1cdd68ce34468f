import type { Color, Theme } from "../../types/theme.js";
import { type ColorDepth, colorCode } from "./color.js";

export type Brush = (text: string) => string;

/** A theme made ready for one stream. With colour off, every brush returns its text unchanged. */
export interface Paint {
  readonly color: boolean;
  readonly depth: ColorDepth;
  readonly success: Brush;
  readonly failure: Brush;
  readonly warning: Brush;
  readonly info: Brush;
  readonly accent: Brush;
  readonly muted: Brush;
  readonly bold: Brush;
}

export const unpainted: Brush = (text) => text;

export const noPaint: Paint = {
  color: false,
  depth: 0,
  success: unpainted,
  failure: unpainted,
  warning: unpainted,
  info: unpainted,
  accent: unpainted,
  muted: unpainted,
  bold: unpainted,
};

export function createPaint(theme: Theme, depth: ColorDepth): Paint {
  if (depth === 0) return noPaint;
  return {
    color: true,
    depth,
    success: colorBrush(theme.success, depth),
    failure: colorBrush(theme.failure, depth),
    warning: colorBrush(theme.warning, depth),
    info: colorBrush(theme.info, depth),
    accent: colorBrush(theme.accent, depth),
    // Among 16 colours, a theme's grey would come out as black or blue.
    muted: theme.muted && depth > 1 ? colorBrush(theme.muted, depth) : brush("\x1b[2m", "\x1b[22m"),
    bold: brush("\x1b[1m", "\x1b[22m"),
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
