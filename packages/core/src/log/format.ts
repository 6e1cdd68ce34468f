import { boolean, checkOptions, number } from "../base/check.js";
import { describeError } from "../base/errors/describe.js";
import { toTable } from "../base/text/format.js";
import { createLook, type Look } from "../output/style/look.js";
import { printWidth } from "../output/terminal/streams.js";
import { errorLines } from "../output/views/error.js";
import { tableLines } from "../output/views/table.js";
import { defaultSettings } from "./settings.js";

/** For `formatTable`. */
export interface TableOptions {
  /** Default: the width of `log`'s terminal, or unlimited. */
  width?: number | undefined;
  /** Turns colour on or off. By default it is as for `log`. */
  color?: boolean | undefined;
}

/** For `formatError`. */
export interface ErrorOptions {
  /** Adds each error's stack frames. Default off. */
  stack?: boolean | undefined;
  /** Turns colour on or off. By default it is as for `log`. */
  color?: boolean | undefined;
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
  const look = { ...lookWith(options?.color), stacks: options?.stack ?? false };
  return errorLines(describeError(error), look).join("\n");
}

function lookWith(color: boolean | undefined): Look {
  const look = defaultSettings.lookFor("info");
  if (color === undefined || color === look.paint.color) return look;
  return createLook(look.stream, { color, theme: look.options.theme }, false);
}
