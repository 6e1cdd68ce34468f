import { checkOptions, number, oneOf } from "../base/check.js";
import { cleanLines } from "../base/text/clean.js";
import { mergeFields, optionalText } from "../base/text/format.js";
import { steady } from "../base/time.js";
import { countedProgress, type Progress } from "../events/progress.js";
import type { Fields } from "../events/types.js";
import { isColor } from "../output/style/color.js";
import { formatCounts, percentOf, progressBar } from "../output/views/progress.js";
import { KINDS } from "./levels.js";
import { argumentLines, type Message, messageLines } from "./message.js";
import { type OpenRow, openRow } from "./open-row.js";
import type { Printer } from "./printer.js";
import type { MessageLook } from "./settings.js";
import type { Kind, LiveLine, LiveState } from "./types.js";

const checkPulse = number("milliseconds above 0", (value) => value > 0);

type State = LiveState & { fields?: Fields };

/** A message that changes in place on a terminal, and is printed again at each change elsewhere. */
export class Line implements LiveLine {
  readonly #printer: Printer;
  readonly #margin: string;
  readonly #animates: boolean;
  #state: State;
  #progress: Progress | undefined;
  #pulse: { ms: number; other: string; since: number } | undefined;
  #row: OpenRow | undefined;
  #lastPrinted = "";
  #isFinal = false;

  constructor(
    printer: Printer,
    message: string,
    options: { level?: Kind | undefined } | undefined,
    fields: Fields | undefined,
  ) {
    checkOptions(options, { level: oneOf(KINDS) });
    this.#printer = printer;
    this.#margin = printer.margin;
    this.#animates = printer.settings.animates(printer.settings.streamFor("info"));
    this.#state = { level: options?.level ?? "info", message, ...(fields && { fields }) };
    this.#show(true);
  }

  get state(): LiveState {
    return structuredClone(this.#state);
  }

  set state(state: LiveState) {
    if (this.#isFinal) return;
    this.#state = { level: this.#state.level, message: this.#state.message };
    this.update(state);
  }

  update = (changes: Partial<LiveState>): void => {
    if (this.#isFinal) return;
    const { level, message, color, symbol, fields } = readChanges(changes);
    const state = this.#state;
    if (level && KINDS.includes(level)) state.level = level;
    if (isColor(color)) state.color = color;
    if (typeof symbol === "string") state.symbol = symbol;
    if (fields !== undefined) state.fields = mergeFields(state.fields, fields);
    if (message !== undefined) {
      state.message = optionalText(message) ?? "";
      this.#pulse = undefined;
    }
    this.#show(true);
  };

  progress = (done: number, total: number): void => {
    if (this.#isFinal) return;
    this.#progress = countedProgress(done, total);
    this.#show(false);
  };

  pulse = (ms: number, otherMessage: string): void => {
    checkPulse(ms, "pulse interval");
    this.#pulse = { ms, other: optionalText(otherMessage) ?? "", since: steady() };
  };

  success = (message?: string): void => this.#finish("success", message);
  warn = (message?: string): void => this.#finish("warn", message);
  error = (message?: unknown): void => this.#finish("error", message);
  end = (message?: string): void => this.#finish(undefined, message);

  #show(isMilestone: boolean): void {
    const { settings } = this.#printer;
    if (!this.#animates) this.#print();
    else if (settings.allows(this.#state.level)) {
      this.#row ??= openRow(settings, this.#rowText, this.end);
      this.#row.redraw(isMilestone);
    } else {
      this.#row?.close();
      this.#row = undefined;
    }
  }

  #finish(outcome: Kind | undefined, message: unknown): void {
    if (this.#isFinal) return;
    this.#isFinal = true;
    const { fields, message: previous } = this.#state;
    if (outcome) {
      this.#state = { level: outcome, message: previous, ...(fields && { fields }) };
      this.#progress = undefined;
    }
    this.#state.message = optionalText(message) ?? previous;
    if (this.#row) this.#row.close(() => this.#print(message));
    else this.#print(message);
  }

  #print(message: unknown = this.#state.message): void {
    const make = (look: MessageLook, width = Infinity): string[] =>
      this.#lines((room) => argumentLines([message], look, room), look, width);
    const { settings } = this.#printer;
    const { level } = this.#state;
    if (!settings.allows(level)) return;
    const text = make(settings.lookOn(settings.streamFor(level))).join("\n");
    if (text !== this.#lastPrinted) this.#printer.print(level, make, this.#margin);
    this.#lastPrinted = text;
  }

  readonly #rowText = (look: MessageLook, now: number, screenWidth: number): string => {
    const pulse = this.#pulse;
    const isSwapped = pulse && Math.floor((now - pulse.since) / pulse.ms) % 2 === 1;
    const text = cleanLines(isSwapped ? pulse.other : this.#state.message, look.paint.color).join(" ");
    return this.#margin + this.#lines(() => [text], look, Infinity, screenWidth)[0];
  };

  #lines(text: Message["text"], look: MessageLook, width: number, screenWidth = width): string[] {
    const { level, color, symbol, fields } = this.#state;
    const { fraction, ...counts } = this.#progress ?? {};
    let suffix = this.#progress?.done === undefined ? "" : `  ${look.paint.muted(formatCounts(counts))}`;
    if (fraction !== undefined && !this.#animates) suffix = `  ${percentOf(fraction)}%${suffix}`;
    else if (fraction !== undefined) suffix = progressBar(fraction, screenWidth, Infinity, look) + suffix;
    return messageLines({ kind: level, text, suffix, color, symbol, fields }, look, width);
  }
}

/** Showing a message must not throw, whatever was passed. */
function readChanges(changes: Partial<LiveState>): Partial<LiveState> {
  try {
    return typeof changes === "string" ? { message: changes } : { ...changes };
  } catch {
    return {};
  }
}
