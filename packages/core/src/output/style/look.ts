import spinners from "cli-spinners";
import { cleanLine } from "../../base/text/clean.js";
import type { RunnerOptions, Spinner } from "../../types/options.js";
import { resolveTheme } from "./catalogue.js";
import { colorDepth } from "./color.js";
import { createPaint, noPaint, type Paint } from "./paint.js";
import { currentSymbols, isAscii, type Symbols } from "./symbols.js";

const DOTS: Spinner = { frames: [..."⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"] };
const LINE: Spinner = { frames: [..."-\\|/"], interval: 130 };

/** How lines are styled on one stream. */
export interface Look {
  readonly paint: Paint;
  readonly symbols: Symbols;
  /** Whether results show their elapsed time. */
  readonly summary: boolean;
  /** Whether errors show their stack. */
  readonly stacks: boolean;
  /** Whether every log line, and every transient task, stays in the output. */
  readonly isVerbose: boolean;
  readonly failureLines: number;
  readonly recap: boolean | "auto";
  /** Where the lines that a failure has no room for can be read. */
  readonly logName: string | undefined;
}

export interface TreeLook extends Look {
  readonly spinner: { frames: readonly string[]; interval: number };
  readonly interval: number;
  readonly tail: number;
  readonly indent: string;
}

export function defaultSpinner(symbols: Symbols): Spinner {
  return isAscii(symbols) ? LINE : DOTS;
}

export function createLook(
  stream: { isTTY?: boolean },
  options: RunnerOptions,
  verbose: boolean,
  logName?: string,
): Look {
  const depth = colorDepth(stream, options.color);
  return {
    paint: depth === 0 ? noPaint : createPaint(resolveTheme(options.theme), depth),
    symbols: currentSymbols(),
    summary: options.summary ?? true,
    stacks: verbose,
    isVerbose: verbose,
    failureLines: options.failureLines ?? 20,
    // A server's log has no last screen.
    recap: options.recap ?? (options.overflow === "drop" ? false : "auto"),
    logName,
  };
}

export function createTreeLook(look: Look, options: RunnerOptions): TreeLook {
  const chosen =
    typeof options.spinner === "string"
      ? (spinners as Record<string, Spinner>)[options.spinner]
      : options.spinner;
  const spinner = chosen ?? defaultSpinner(look.symbols);
  const frames = chosen?.frames.map((frame) => cleanLine(frame, look.paint.color)) ?? spinner.frames;
  const interval = options.interval ?? 80;
  return {
    ...look,
    spinner: { frames, interval: spinner.interval ?? interval },
    interval,
    tail: look.isVerbose ? 0 : (options.tail ?? 5),
    indent: " ".repeat(options.indent ?? 2),
  };
}
