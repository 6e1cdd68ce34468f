import { secretCount } from "../../base/text/mask.js";
import { twoDigits } from "../../base/text/units.js";
import { steady } from "../../base/time.js";
import { type TaskLook, TaskModel } from "../model/task.js";
import type { Brush } from "../style/paint.js";
import type { Position } from "../terminal/position.js";
import { pathOf } from "../views/parts.js";
import type { Level } from "./ci-systems.js";

/** `text` is whole lines, and `count` says how many if that is known. */
type Write = (task: PlainTask, text: string, time: number, count?: number) => void;

/** Where a journal's lines go: a stream, a CI system's log or a file. */
export interface Dialect {
  /** Log lines are hidden in a fold, so a failure has to repeat them. */
  readonly folds?: boolean;
  /** The CI system looks for compilers' errors in log lines, and a prefix would hide them. */
  readonly matchesProblems?: boolean;
  /** Something the task logged. */
  log: Write;
  /** A change in a running task, which may be folded away with its logs. */
  note: Write;
  /** A start, a warning or a result, which must be seen without unfolding. */
  headline: Write;
  /** Points a CI system at a warning or a failure. */
  annotate?(level: Level, title: string, message: string, time: number): void;
  /** Called before the result's headline. */
  ending?(task: PlainTask, time: number): void;
  /** Called each second while tasks are live. */
  tick?(time: number): void;
}

export interface LineStyle extends TaskLook {
  /** Of the screen that the lines go to. A log file has none. */
  readonly position?: Position;
  readonly isBrief: boolean;
  readonly dialect: Dialect;
  /** The start of each line. */
  stamp(time: number): string;
  /** Splits text into lines that are safe here. */
  clean(text: string): string[];
}

/** A task, as plain lines name it. */
export class PlainTask extends TaskModel {
  declare readonly look: LineStyle;
  /** How far the clock is ahead of the task's events, as it is in a replay. */
  lag = 0;
  isTransient = false;
  /** A transient task that has had no line yet, and gets none if it succeeds. */
  isSilent = false;
  /** A line has said that it waits for a limit, so even brief mode says how it ended. */
  hasWaitingLine = false;
  /** These are times on the steady clock. */
  lastLineAt = 0;
  progressAt = 0;
  /** The highest quarter of its progress that has had a line. */
  progressStep = -1;
  liveChildren = 0;
  warnings = 0;
  #path: { title: string; secretCount: number; text: string } | undefined;
  /** What its log lines begin with, which changes once a second. */
  #lead: { stamp: string; path: string; text: string } | undefined;

  get path(): string {
    // A secret in a title may have been registered since the last line.
    if (this.#path?.title !== this.title || this.#path.secretCount !== secretCount())
      this.#path = { title: this.title, secretCount: secretCount(), text: pathOf(this, this.look) };
    return this.#path.text;
  }

  /** Text made safe for the middle of a line. */
  inline(text: string): string {
    return this.look.clean(text).join(" ");
  }

  headline(symbol: string, text: string, time: number): void {
    this.look.dialect.headline(this, this.line(symbol, text, time), time, 1);
  }

  note(text: string, time: number): void {
    const { dialect, paint, symbols } = this.look;
    dialect.note(this, this.line(paint.muted(symbols.dot), text, time), time, 1);
  }

  /** `12:00:01 ✓ Deploy › Build: text`. */
  line(symbol: string, text: string, time: number): string {
    this.#noteLine(time);
    return `${this.look.stamp(time)}${symbol} ${this.path}:${text === "" ? "" : " "}${text}\n`;
  }

  lines(symbol: string, texts: string[], time: number): string {
    return texts.map((text) => this.line(symbol, text, time)).join("");
  }

  /** Lines that stand under a headline: an error, a hint, a table. */
  details(texts: string[], time: number): string {
    const { paint, symbols } = this.look;
    const stamp = this.look.stamp(time);
    const { path } = this;
    // `join` makes a flat string, which is quicker to copy than a chain of parts.
    if (this.#lead?.stamp !== stamp || this.#lead.path !== path)
      this.#lead = { stamp, path, text: [stamp, paint.muted(symbols.pipe), " ", path, ": "].join("") };
    const lead = this.#lead.text;
    let lines = "";
    for (const text of texts) lines += text === "" ? `${lead.trimEnd()}\n` : `${lead}${text}\n`;
    this.#noteLine(time);
    return lines;
  }

  /** What the task logged. */
  logLines(texts: string[], time: number): string {
    if (!this.look.dialect.matchesProblems) return this.details(texts, time);
    this.#noteLine(time);
    return `${texts.join("\n")}\n`;
  }

  #noteLine(time: number): void {
    this.lastLineAt = steady(time);
    this.isSilent = false;
  }
}

/** `14:03:09 `, in local time. */
export function clockStamp(brush: Brush): (time: number) => string {
  return cached(
    1000,
    (date) => `${brush([date.getHours(), date.getMinutes(), date.getSeconds()].map(twoDigits).join(":"))} `,
  );
}

/** `2026-01-31T14:03:09.120Z `. */
export function isoStamp(): (time: number) => string {
  return cached(1, (date) => `${date.toISOString()} `);
}

/** Formats a time, reusing the last text while the time stays within the same `periodMs`. */
function cached(periodMs: number, format: (date: Date) => string): (time: number) => string {
  let period: number | undefined;
  let text = "";
  return (time) => {
    const current = Math.floor(time / periodMs);
    if (current !== period) text = format(new Date(time));
    period = current;
    return text;
  };
}
