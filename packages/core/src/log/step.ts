import { describeError } from "../base/errors/describe.js";
import { cleanLine } from "../base/text/clean.js";
import { optionalText } from "../base/text/format.js";
import { formatElapsed } from "../base/text/units.js";
import { monotonicNow } from "../base/time.js";
import { shownOn } from "../events/shown.js";
import type { Fields } from "../events/types.js";
import { screenFor } from "../output/terminal/terminal.js";
import { errorLines } from "../output/views/error.js";
import { rowText, spinnerMark } from "../output/views/parts.js";
import { messageLines } from "./message.js";
import { INDENT, type MakeLines, type Printer } from "./printer.js";
import type { MessageLook } from "./settings.js";
import type { Kind, Step } from "./types.js";

const SLOW_MS = 10_000;

export function openStep(printer: Printer, title: string, fields: Fields | undefined): Step {
  // Nobody has said that the open step succeeded.
  printer.endStep?.("info");
  const { settings, margin } = printer;
  const startedAt = monotonicNow();
  const liveText = (look: MessageLook, now: number): string =>
    margin + rowText(spinnerMark(look, now), cleanLine(title, look.paint.color), [], look);
  // If the level hides the step's result, there is nothing to hold lines for, so warnings are printed as they come.
  const release = settings.allows("info") ? printer.hold() : undefined;
  const row = release && printer.openRow(liveText, () => finish("activity"));
  let hasFailed = false;

  function printResult(level: Kind, message?: string): void {
    const elapsed = monotonicNow() - startedAt;
    const note = elapsed > SLOW_MS ? formatElapsed(elapsed) : "";
    const args = [cleanLine(message ? `${title}  ${message}` : title, true)];
    printer.print(level, (look, width) => messageLines({ level, args, note, fields }, look, width), margin);
  }

  function finish(level: Kind, message?: string): void {
    if (printer.endStep !== finish) return;
    printer.endStep = undefined;
    const heading = (): void => printResult(level, message);
    if (row) row.close(() => release(heading));
    else heading();
  }

  printer.endStep = finish;
  row?.redraw(true);
  return {
    end: (message) => finish("success", optionalText(message)),
    fail(error) {
      if (hasFailed) return error;
      hasFailed = true;
      // The next step may have ended this one, but a failure must still be seen.
      if (printer.endStep === finish) finish("error");
      else printResult("error");
      if (error === undefined || !settings.allows("error")) return error;
      const shown = shownOn(screenFor(settings.streamFor("error")));
      const lines: MakeLines = (look, width) => errorLines(describeError(error, shown.has), look, width);
      printer.print("error", lines, margin + INDENT);
      shown.add(error);
      return error;
    },
  };
}
