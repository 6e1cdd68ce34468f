import { describeError } from "../errors/describe.js";
import { boolean, checkOptions, number } from "../platform/check.js";
import { createLook, type Look } from "../render/look.js";
import { printWidth } from "../terminal/size.js";
import { toTable } from "../text/format.js";
import { noPaint } from "../theme/paint.js";
import { errorLines } from "../view/error.js";
import { tableLines } from "../view/table.js";
import { defaultSettings } from "./settings.js";

export interface TableOptions {
  /** Default: the width of `log`'s terminal, or unlimited. */
  width?: number;
  color?: boolean;
}

export interface ErrorOptions {
  stack?: boolean;
  color?: boolean;
}

/** A table as `log.table` would print it, with no newline at the end. */
export function formatTable(
  header: readonly unknown[],
  rows: readonly object[],
  options?: TableOptions,
): string {
  checkOptions(options, { width: number("1 or more columns", (value) => value >= 1), color: boolean });
  const width = options?.width ?? printWidth(defaultSettings.streamFor("info"));
  return tableLines(toTable(header, rows), Math.floor(width), lookWith(options?.color)).join("\n");
}

/** Anything that can be thrown, with its causes as a tree. */
export function formatError(error: unknown, options?: ErrorOptions): string {
  checkOptions(options, { stack: boolean, color: boolean });
  return errorLines(describeError(error), {
    ...lookWith(options?.color),
    stacks: options?.stack ?? false,
  }).join("\n");
}

function lookWith(color: boolean | undefined): Look {
  const stream = defaultSettings.streamFor("info");
  const look = defaultSettings.lookOn(stream);
  if (color === undefined || color === look.paint.color) return look;
  return color
    ? createLook(stream, { color, theme: look.options.theme }, false)
    : { ...look, paint: noPaint };
}
