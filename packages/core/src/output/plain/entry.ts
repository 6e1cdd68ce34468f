import type { Fields, FinishEvent, StageEvent, StartEvent, TableEvent } from "../../events/types.js";
import type { Look } from "../style/look.js";
import { pathOf } from "../views/parts.js";
import type { RateMeter } from "../views/rate-meter.js";

/** Where a journal's lines go: a stream, a CI system's log or a file. Each `text` is whole lines. */
export interface Dialect {
  /** Something the task logged. */
  log(entry: Entry, text: string, time: number): void;
  /** A change in a running task, which may be folded away with its logs. */
  note(entry: Entry, text: string, time: number): void;
  /** A start, a warning or a result, which must be seen without unfolding. */
  headline(entry: Entry, text: string, time: number): void;
  /** Called before the result's headline. */
  ending?(entry: Entry, event: FinishEvent): void;
  /** Called after the headline of a warning or a result. */
  annotate?(entry: Entry, problem: { message: string } | FinishEvent, time: number): void;
  /** Called each second while tasks are live. */
  tick?(now: number): void;
}

export interface LineStyle extends Look {
  /** The start of each line. */
  stamp(time: number): string;
  /** Whether `clean` would give the text back as it is. */
  isSafe(text: string): boolean;
  /** Splits text into lines that are safe here. */
  clean(text: string): string[];
  /** Whether transient tasks get their lines too. */
  readonly complete: boolean;
  readonly dialect: Dialect;
}

/** What a task has reported since it started. Many report nothing, and so need none. */
export class Details {
  warnings = 0;
  status = "";
  stage: StageEvent | undefined;
  readonly tables: TableEvent[] = [];
  meter: RateMeter | undefined;
  /** The highest quarter of its progress that has had a line, and when the last such line was. */
  progressStep = -1;
  progressAt: number | undefined;

  enterStage(stage: StageEvent | undefined): void {
    this.stage = stage;
    this.meter = undefined;
    this.progressStep = -1;
  }
}

/** An unfinished task, as a journal remembers it. */
export class Entry {
  readonly id: number;
  readonly parent: Entry | undefined;
  readonly style: LineStyle;
  /** Absent if the task never ran. */
  readonly start: StartEvent | undefined;
  title: string;
  /** A transient task that has had no line yet, and gets none if it succeeds. */
  silent: boolean;
  lastLineAt: number;
  /** How far the clock is ahead of the task's events, as it is in a replay. */
  readonly lag: number;
  liveChildren = 0;
  childrenSeen = 0;
  fields: Fields | undefined;
  details: Details | undefined;
  #path: string | undefined;
  #logPrefix: { stamp: string; text: string } | undefined;

  constructor(event: StartEvent | FinishEvent, parent: Entry | undefined, style: LineStyle) {
    const start = event.type === "start" ? event : undefined;
    this.id = event.id;
    this.parent = parent;
    this.style = style;
    this.start = start;
    this.title = this.inline(event.title);
    this.silent = start?.transient === true && !style.complete;
    this.lastLineAt = event.time;
    this.lag = start?.remote ? Date.now() - event.time : 0;
  }

  get path(): string {
    this.#path ??= pathOf(this, this.style);
    return this.#path;
  }

  rename(title: string): void {
    this.title = this.inline(title);
    this.#path = this.#logPrefix = undefined;
  }

  /** Text made safe for the middle of a line. */
  inline(text: string): string {
    if (this.style.isSafe(text)) return text;
    const lines = this.style.clean(text);
    return lines.length === 1 ? (lines[0] as string) : lines.join(" ");
  }

  /** `12:00:01 ✓ Deploy › Build: text`. */
  line(symbol: string, text: string, time: number): string {
    this.lastLineAt = time;
    this.silent = false;
    const { path } = this;
    const rest = text === "" ? ` ${path}:\n` : ` ${path}: ${text}\n`;
    // In this order, since V8 is slow to join a symbol to a short ASCII string.
    return this.style.stamp(time) + (symbol + rest);
  }

  /** The hot path of plain mode: a safe line needs only its prefix, which changes once a second. */
  logLines(message: string, time: number): string {
    const { style } = this;
    if (message === "" || !style.isSafe(message))
      return this.lines(style.paint.muted(style.symbols.pipe), style.clean(message), time);
    const stamp = style.stamp(time);
    if (this.#logPrefix?.stamp !== stamp) {
      // `join` makes a flat string, which is quicker to copy than a chain of parts.
      const text = [stamp, style.paint.muted(style.symbols.pipe), " ", this.path, ": "].join("");
      this.#logPrefix = { stamp, text };
    }
    this.lastLineAt = time;
    this.silent = false;
    return `${this.#logPrefix.text}${message}\n`;
  }

  lines(symbol: string, texts: string[], time: number): string {
    let lines = "";
    for (const text of texts) lines += this.line(symbol, text, time);
    return lines;
  }
}
