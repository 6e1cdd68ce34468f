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
import { liveRowsOn, type RowSource } from "./live-rows.js";
import { messageLines } from "./message.js";
import { INDENT, type Printer } from "./printer.js";
import type { MessageLook } from "./settings.js";
import type { Kind, Step } from "./types.js";
import { finishBeforeExit } from "./until-exit.js";

const SLOW_MS = 10_000;

export function openStep(printer: Printer, title: string, fields: Fields | undefined): Step {
  printer.endStep?.(false);
  const { settings, margin } = printer;
  const startedAt = monotonicNow();
  const stream = settings.streamFor("info");
  // If the level hides the step's result, there is nothing to hold lines for, so warnings are printed as they come.
  const isShown = settings.allows("info");
  const release = isShown ? printer.hold() : (heading: () => void) => heading();
  const rows = isShown && settings.animates(stream) ? liveRowsOn(stream) : undefined;
  const cancelExitHook = isShown ? finishBeforeExit(() => finish("activity")) : undefined;
  let isOpen = true;
  let hasFailed = false;

  const row: RowSource = (now) => {
    const { paint, symbols } = settings.lookOn(stream);
    const { frames, interval = 80 } = defaultSpinner(symbols);
    const frame = frames[Math.floor(now / interval) % frames.length] as string;
    return `${margin}${paint.accent(frame)} ${cleanLine(title, paint.color)}`;
  };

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
    cancelExitHook?.();
    const heading = (): void => printResult(kind, message);
    if (rows) rows.remove(row, () => release(heading));
    else release(heading);
  }

  printer.endStep = (failed) => finish(failed ? "error" : "success");
  rows?.show(row, true);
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
