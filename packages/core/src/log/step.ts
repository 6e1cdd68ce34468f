import { describeError } from "../base/errors/describe.js";
import { cleanLine } from "../base/text/clean.js";
import { optionalText } from "../base/text/format.js";
import { formatElapsed } from "../base/text/units.js";
import { monotonicNow } from "../base/time.js";
import { shownOn } from "../events/shown.js";
import type { Fields } from "../events/types.js";
import { defaultSpinner } from "../output/style/look.js";
import { screenFor } from "../output/terminal/terminal.js";
import { errorLines } from "../output/views/error.js";
import { spinnerFrame } from "../output/views/progress.js";
import { messageLines } from "./message.js";
import { openRow } from "./open-row.js";
import { INDENT, type Printer } from "./printer.js";
import type { MessageLook } from "./settings.js";
import type { Kind, Step } from "./types.js";

const SLOW_MS = 10_000;

export function openStep(printer: Printer, title: string, fields: Fields | undefined): Step {
  // Nobody has said that the open step succeeded.
  printer.endStep?.("info");
  const { settings, margin } = printer;
  const startedAt = monotonicNow();
  // If the level hides the step's result, there is nothing to hold lines for, so warnings are printed as they come.
  const isShown = settings.allows("info");
  const release = isShown ? printer.hold() : undefined;
  const row = isShown ? openRow(settings, rowText, () => finish("activity")) : undefined;
  let isOpen = true;
  let hasFailed = false;

  function rowText({ paint, symbols }: MessageLook, now: number): string {
    const { frames, interval = 80 } = defaultSpinner(symbols);
    return `${margin}${paint.accent(spinnerFrame(frames, interval, now))} ${cleanLine(title, paint.color)}`;
  }

  function printResult(kind: Kind, message?: string): void {
    const elapsed = monotonicNow() - startedAt;
    const lines = (look: MessageLook, width: number): string[] => {
      const text = (): string[] => [cleanLine(message ? `${title}  ${message}` : title, look.paint.color)];
      const suffix = elapsed > SLOW_MS ? look.paint.muted(`  ${formatElapsed(elapsed)}`) : "";
      return messageLines({ kind, text, suffix, fields }, look, width);
    };
    printer.print(kind, lines, margin);
  }

  function finish(kind: Kind, message?: string): void {
    if (!isOpen) return;
    isOpen = false;
    printer.endStep = undefined;
    const heading = (): void => printResult(kind, message);
    if (row) row.close(() => release?.(heading));
    else heading();
  }

  printer.endStep = finish;
  row?.redraw(true);
  return {
    end: (message) => finish("success", optionalText(message)),
    fail(error) {
      // The next step may have ended this one, but a failure must still be seen.
      if (isOpen) finish("error");
      else if (!hasFailed) printResult("error");
      if (hasFailed) return error;
      hasFailed = true;
      if (error === undefined || !settings.allows("error")) return error;
      const shown = shownOn(screenFor(settings.streamFor("error")));
      printer.print(
        "error",
        (look, width) => errorLines(describeError(error, shown.has), look, width),
        margin + INDENT,
      );
      shown.add(error);
      return error;
    },
  };
}
