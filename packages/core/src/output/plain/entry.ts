import { steady } from "../../base/time.js";
import type { Fields, FinishEvent, StageEvent, StartEvent, TableEvent } from "../../events/types.js";
import type { OutputStream } from "../../types/options.js";
import type { Failures } from "../recap.js";
import type { Look } from "../style/look.js";
import type { Excerpt } from "../views/excerpt.js";
import { pathOf } from "../views/parts.js";
import type { RateMeter } from "../views/rate-meter.js";

/** Where a journal's lines go: a stream, a CI system's log or a file. Each `text` is whole lines. */
export interface Dialect {
  /** Log lines are hidden in a fold, so a failure has to repeat them. */
  readonly folds?: boolean;
  /** The CI system looks for compilers' errors in log lines, and a prefix would hide them. */
  readonly matchesProblems?: boolean;
  /** Something the task logged. */
  log(entry: Entry, text: string, time: number): void;
  /** A change in a running task, which may be folded away with its logs. */
  note(entry: Entry, text: string, time: number): void;
  /** A start, a warning or a result, which must be seen without unfolding. */
  headline(entry: Entry, text: string, time: number): void;
  /** Called before the result's headline. */
  ending?(entry: Entry, time: number): void;
  /** Called after the headline of a warning or a result. */
  annotate?(entry: Entry, problem: { message: string } | FinishEvent, time: number): void;
  /** Called each second while tasks are live. */
  tick?(time: number): void;
}

export interface LineStyle extends Look {
  /** Where a recap goes. */
  readonly stream?: OutputStream;
  readonly isBrief: boolean;
  readonly dialect: Dialect;
  /** The start of each line. */
  stamp(time: number): string;
  /** Splits text into lines that are safe here. */
  clean(text: string): string[];
}

/** An unfinished task, as a journal remembers it. */
export class Entry {
  readonly parent: Entry | undefined;
  readonly style: LineStyle;
  /** Absent if the task never ran. */
  readonly start: StartEvent | undefined;
  /** How far the clock is ahead of the task's events, as it is in a replay. */
  readonly lag: number;
  title: string;
  /** A transient task that has had no line yet, and gets none if it succeeds. */
  isSilent: boolean;
  /** These are times on the steady clock. */
  startedAt: number;
  stageAt: number;
  lastLineAt: number;
  progressAt: number;
  liveChildren = 0;
  childrenSeen = 0;
  childrenFailed = 0;
  warnings = 0;
  /** The highest quarter of its progress that has had a line. */
  progressStep = -1;
  status: string | undefined;
  fields: Fields | undefined;
  stage: StageEvent | undefined;
  meter: RateMeter | undefined;
  tables: TableEvent[] | undefined;
  logs: Excerpt | undefined;
  failures: Failures | undefined;
  #path: string | undefined;
  /** What its log lines begin with, which changes once a second. */
  #lead: { stamp: string; text: string } | undefined;

  constructor(event: StartEvent | FinishEvent, parent: Entry | undefined, style: LineStyle) {
    const start = event.type === "start" ? event : undefined;
    this.parent = parent;
    this.style = style;
    this.start = start;
    this.title = this.inline(event.title);
    this.isSilent = start?.transient === true && !style.isVerbose;
    this.startedAt = this.stageAt = this.lastLineAt = this.progressAt = steady(event.time);
    this.lag = start?.remote ? Date.now() - event.time : 0;
  }

  get path(): string {
    this.#path ??= pathOf(this, this.style);
    return this.#path;
  }

  rename(title: string): void {
    this.title = this.inline(title);
    this.#path = this.#lead = undefined;
  }

  /** Text made safe for the middle of a line. */
  inline(text: string): string {
    return this.style.clean(text).join(" ");
  }

  /** `12:00:01 ✓ Deploy › Build: text`. */
  line(symbol: string, text: string, time: number): string {
    this.#noteLine(time);
    return `${this.style.stamp(time)}${symbol} ${this.path}:${text === "" ? "" : " "}${text}\n`;
  }

  lines(symbol: string, texts: string[], time: number): string {
    let lines = "";
    for (const text of texts) lines += this.line(symbol, text, time);
    return lines;
  }

  /** Lines that stand under a headline: an error, a hint, a table. */
  details(texts: string[], time: number): string {
    const { paint, symbols } = this.style;
    const stamp = this.style.stamp(time);
    // `join` makes a flat string, which is quicker to copy than a chain of parts.
    if (this.#lead?.stamp !== stamp)
      this.#lead = { stamp, text: [stamp, paint.muted(symbols.pipe), " ", this.path, ": "].join("") };
    const lead = this.#lead.text;
    let lines = "";
    for (const text of texts) lines += text === "" ? `${lead.trimEnd()}\n` : `${lead}${text}\n`;
    this.#noteLine(time);
    return lines;
  }

  /** What the task logged. */
  logLines(texts: string[], time: number): string {
    if (!this.style.dialect.matchesProblems) return this.details(texts, time);
    this.#noteLine(time);
    return `${texts.join("\n")}\n`;
  }

  #noteLine(time: number): void {
    this.lastLineAt = steady(time);
    this.isSilent = false;
  }
}
