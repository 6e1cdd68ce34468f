import { checkOptions, number, oneOf } from "../base/check.js";
import { cleanLines } from "../base/text/clean.js";
import { mergeFields, optionalText } from "../base/text/format.js";
import { steady } from "../base/time.js";
import { countedProgress, type Progress } from "../events/progress.js";
import type { Fields } from "../events/types.js";
import { isColor } from "../output/style/color.js";
import { formatCounts, percentOf, progressBar } from "../output/views/progress.js";
import { messageLines } from "./message.js";
import type { OpenRow, Printer } from "./printer.js";
import { KINDS, type MessageLook } from "./settings.js";
import type { Kind, LiveChanges, LiveLine, LiveState } from "./types.js";

const checkPulse = number("milliseconds above 0", (value) => value > 0);

/** A message that changes in place on a terminal, and is printed again at each change elsewhere. */
export function openLine(
  printer: Printer,
  text: string,
  options: Pick<LiveChanges, "level"> = {},
  fields?: Fields,
): LiveLine {
  checkOptions(options, { level: oneOf(KINDS) });
  const { settings, margin } = printer;
  const { animates } = settings;
  let state: LiveState & { fields?: Fields } = { level: options.level ?? "info", message: text };
  let progress: Progress = {};
  let pulse: { ms: number; other: string; since: number } | undefined;
  let row: OpenRow | undefined;
  let lastPrinted = "";
  let isFinal = false;

  function update(changes: LiveChanges): void {
    if (isFinal) return;
    try {
      apply(typeof changes === "string" ? { message: changes } : changes);
    } catch {
      // Showing a message must not throw, whatever was passed.
    }
    show(true);
  }

  function apply({ level, message, color, symbol, fields }: LiveChanges): void {
    if (level && KINDS.includes(level)) state.level = level;
    if (isColor(color)) state.color = color;
    if (typeof symbol === "string") state.symbol = symbol;
    if (fields !== undefined) state.fields = mergeFields(state.fields, fields);
    if (message !== undefined) {
      state.message = optionalText(message) ?? "";
      pulse = undefined;
    }
  }

  function show(isMilestone: boolean): void {
    if (!animates) print(state.message);
    else if (settings.allows(state.level)) {
      row ??= printer.openRow(rowText, finish);
      row.redraw(isMilestone);
    } else {
      row?.close();
      row = undefined;
    }
  }

  function finish(message?: unknown, outcome?: Kind): void {
    if (isFinal) return;
    isFinal = true;
    if (outcome) {
      state = { level: outcome, message: state.message, ...(state.fields && { fields: state.fields }) };
      progress = {};
    }
    state.message = optionalText(message) ?? state.message;
    const printFinal = (): void => print(message === undefined ? state.message : message);
    if (row) row.close(printFinal);
    else printFinal();
  }

  function print(message: unknown): void {
    if (!settings.allows(state.level)) return;
    const printed = linesOf(message, settings.lookFor(state.level), Infinity).join("\n");
    if (printed !== lastPrinted)
      printer.print(state.level, (look, width) => linesOf(message, look, width), margin);
    lastPrinted = printed;
  }

  function rowText(look: MessageLook, now: number, screenWidth: number): string {
    const other = pulse && Math.floor((now - pulse.since) / pulse.ms) % 2 === 1 ? pulse.other : undefined;
    const message = cleanLines(other ?? state.message, look.paint.color).join(" ");
    return margin + linesOf(message, look, Infinity, screenWidth)[0];
  }

  function linesOf(message: unknown, look: MessageLook, width: number, screenWidth = width): string[] {
    const { fraction } = progress;
    let bar = "";
    if (fraction !== undefined)
      bar = animates ? progressBar(fraction, screenWidth, Infinity, look) : `  ${percentOf(fraction)}%`;
    return messageLines({ ...state, args: [message], bar, note: formatCounts(progress) }, look, width);
  }

  if (fields) state.fields = fields;
  show(true);
  return {
    get state() {
      return structuredClone(state);
    },
    set state(given) {
      if (!isFinal) state = { level: state.level, message: state.message };
      update(given);
    },
    update,
    progress(done, total) {
      progress = countedProgress(done, total);
      if (!isFinal) show(false);
    },
    pulse(ms, otherMessage) {
      checkPulse(ms, "pulse interval");
      pulse = { ms, other: optionalText(otherMessage) ?? "", since: steady() };
    },
    success: (message) => finish(message, "success"),
    warn: (message) => finish(message, "warn"),
    error: (message) => finish(message, "error"),
    end: (message) => finish(message),
  };
}
