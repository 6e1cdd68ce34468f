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
  readonly spinner: { frames: readonly string[]; interval: number };
  readonly interval: number;
  readonly tail: number;
  readonly indent: string;
}

export function createLook(
  stream: { isTTY?: boolean },
  options: RunnerOptions,
  verbose: boolean,
  logName?: string,
): Look {
  const { spinner, interval = 80 } = options;
  const depth = colorDepth(stream, options.color);
  const symbols = currentSymbols();
  const chosen = typeof spinner === "string" ? (spinners as Record<string, Spinner>)[spinner] : spinner;
  const { frames, interval: frameMs = interval } = chosen ?? (isAscii(symbols) ? LINE : DOTS);
  return {
    paint: depth === 0 ? noPaint : createPaint(resolveTheme(options.theme), depth),
    symbols,
    summary: options.summary ?? true,
    stacks: verbose,
    isVerbose: verbose,
    failureLines: options.failureLines ?? 20,
    // A server's log has no last screen.
    recap: options.recap ?? (options.overflow === "drop" ? false : "auto"),
    logName,
    spinner: {
      frames: chosen ? frames.map((frame) => cleanLine(frame, depth > 0)) : frames,
      interval: frameMs,
    },
    interval,
    tail: verbose ? 0 : (options.tail ?? 5),
    indent: " ".repeat(options.indent ?? 2),
  };
}
