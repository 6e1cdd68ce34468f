import { describeError } from "../base/errors/describe.js";
import { showReturns } from "../base/text/clean.js";
import { hintFor, shownOn } from "../events/shown.js";
import { mapText } from "../events/text.js";
import type { ErrorInfo } from "../events/types.js";
import type { RunnerOptions } from "../types/options.js";
import { resolveMode } from "./choose.js";
import { withOverride } from "./defaults.js";
import { logFilesIn } from "./scope.js";
import { createLook, type Look } from "./style/look.js";
import { printWidth } from "./terminal/streams.js";
import { displayOf, screenFor } from "./terminal/terminal.js";
import { errorLines, labelledLines } from "./views/error.js";

/** Prints the error that ended a script, unless a task has shown it. Later `layers` of options beat earlier ones. */
export function printFailure(error: unknown, layers: RunnerOptions[]): void {
  const options = withOverride(Object.assign({}, ...layers));
  const shown = shownOn(displayOf(options));
  const met: unknown[] = [];
  const info = describeError(error, shown.has, met);
  if (info.repeated) return;
  const hints = new Set(met.filter((value) => !shown.has(value)).flatMap((value) => hintFor(value) ?? []));
  const linesOf = (described: ErrorInfo, look: Look, width = Infinity): string => {
    const advice = [...hints].flatMap((hint) => labelledLines("hint", hint, look, width));
    return [...errorLines(described, look, width), ...advice].join("\n  ");
  };

  const stream = options.stream ?? process.stderr;
  const look = createLook(stream, options, resolveMode(options.mode) === "verbose");
  const text = linesOf(info, look, printWidth(stream) - 2);
  screenFor(stream).printNow(stream, `${look.paint.failure(look.symbols.failure)} ${text}\n`);

  const inFull = createLook({}, { color: false }, true);
  for (const file of new Set(logFilesIn(layers)))
    file.note(inFull.symbols.failure, linesOf(mapText(info, showReturns), inFull));
}
