import { checkOptions, number, oneOf } from "../base/check.js";
import { cleanLines } from "../base/text/clean.js";
import { mergeFields, optionalText } from "../base/text/format.js";
import { steady } from "../base/time.js";
import { peek } from "../base/values.js";
import { countedProgress, type Progress } from "../events/progress.js";
import type { Fields } from "../events/types.js";
import { isColor } from "../output/style/color.js";
import { formatCounts, percentOf, progressBar } from "../output/views/progress.js";
import { KINDS } from "./levels.js";
import { type LiveRows, liveRowsOn } from "./live-rows.js";
import { argumentLines, type Message, messageLines } from "./message.js";
import type { Printer } from "./printer.js";
import type { MessageLook } from "./settings.js";
import type { Kind, LiveLine, LiveState } from "./types.js";
import { finishBeforeExit } from "./until-exit.js";

const BAR_WIDTH = 16;
const checkPulse = number("milliseconds above 0", (value) => value > 0);

type State = LiveState & { fields?: Fields };

/** A message that changes in place on a terminal, and is printed again at each change elsewhere. */
export class Line implements LiveLine {
  readonly #printer: Printer;
  readonly #margin: string;
  readonly #rows: LiveRows | undefined;
  #state: State;
  #progress: Progress | undefined;
  #pulse: { ms: number; other: string; since: number } | undefined;
  #cancelExitHook: (() => void) | undefined;
  #lastPrinted = "";
  #isFinal = false;

  constructor(
    printer: Printer,
    message: string,
    options: { level?: Kind | undefined } | undefined,
    fields: Fields | undefined,
  ) {
    checkOptions(options, { level: oneOf(KINDS) });
    const stream = printer.settings.streamFor("info");
    this.#printer = printer;
    this.#margin = printer.margin;
    this.#rows = printer.settings.animates(stream) ? liveRowsOn(stream) : undefined;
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
    const given = typeof changes === "string" ? { message: changes } : changes;
    const [level, message, color, symbol, fields] = ["level", "message", "color", "symbol", "fields"].map(
      (key) => peek(given, key),
    );
    const state = this.#state;
    if (KINDS.includes(level as Kind)) state.level = level as Kind;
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
    if (!this.#rows) this.#print();
    else if (!this.#printer.settings.allows(this.#state.level)) this.#leaveScreen();
    else {
      this.#cancelExitHook ??= finishBeforeExit(this.end);
      this.#rows.show(this.#row, isMilestone);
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
    this.#leaveScreen(() => this.#print(message));
  }

  #leaveScreen(replace?: () => void): void {
    this.#cancelExitHook?.();
    this.#cancelExitHook = undefined;
    if (this.#rows) this.#rows.remove(this.#row, replace);
    else replace?.();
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

  readonly #row = (now: number): string => {
    const look = this.#printer.settings.lookOn((this.#rows as LiveRows).stream);
    const pulse = this.#pulse;
    const isSwapped = pulse && Math.floor((now - pulse.since) / pulse.ms) % 2 === 1;
    const text = cleanLines(isSwapped ? pulse.other : this.#state.message, look.paint.color).join(" ");
    return this.#margin + this.#lines(() => [text], look, Infinity)[0];
  };

  #lines(text: Message["text"], look: MessageLook, width: number): string[] {
    const { level, color, symbol, fields } = this.#state;
    return messageLines(
      { kind: level, text, suffix: this.#progressText(look), color, symbol, fields },
      look,
      width,
    );
  }

  #progressText({ paint, symbols }: MessageLook): string {
    if (!this.#progress) return "";
    const { fraction } = this.#progress;
    const bar = this.#rows && fraction !== undefined ? progressBar(fraction, BAR_WIDTH, paint, symbols) : "";
    const percent = fraction === undefined ? "" : `${percentOf(fraction)}%`;
    return [bar, percent, paint.muted(formatCounts(this.#progress))]
      .map((part) => part && `  ${part}`)
      .join("");
  }
}
