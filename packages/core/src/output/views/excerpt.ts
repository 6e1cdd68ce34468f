import { cleanLine, splitLines } from "../../base/text/clean.js";
import { clipLine } from "../../base/text/clip.js";
import { Tail } from "../../base/text/tail.js";
import { counted } from "../../base/text/units.js";
import { globalOptions } from "../defaults.js";
import type { Look } from "../style/look.js";

/** The most lines that are held for one task. */
const MAX_HELD = 2000;
/** Enough for a recap, whatever else is asked for. */
const MIN_HELD = 5;

/** The first and the last of a task's log lines: a compiler's first error is the one that matters. */
export class Excerpt {
  readonly #limit: number;
  readonly #first: string[] = [];
  readonly #last: Tail;

  /** `live` is how many of the last lines are shown while the task runs. */
  constructor(limit: number, live = 0) {
    this.#limit = Math.min(limit, MAX_HELD);
    this.#last = new Tail(Math.max(this.#limit, live, MIN_HELD));
  }

  add(message: string): void {
    if (!message.includes("\n")) this.#addLine(clipLine(message));
    else for (const line of splitLines(message)) this.#addLine(clipLine(line));
  }

  /** How many characters it holds. */
  get characters(): number {
    return this.#last.characters;
  }

  /** The last lines, before they are masked or cleaned. */
  lastAsLogged(count: number): string[] {
    return count > 0 ? this.#last.newest(count) : [];
  }

  last(count: number, { paint }: Look): string[] {
    return this.lastAsLogged(count).map((line) => cleanLine(line, paint.color));
  }

  /** What a failure shows: every line, or the first quarter of the limit and the rest from the end. */
  lines(look: Look): string[] {
    const total = this.#last.size + this.#last.dropped;
    if (total <= this.#limit && this.#last.dropped === 0) return this.last(total, look);
    const first = this.#first.map((line) => cleanLine(line, look.paint.color));
    const last = this.last(Math.min(this.#limit, total) - first.length, look);
    const missing = total - first.length - last.length;
    const { verboseFlag = "TASKLIGHT_MODE=verbose" } = globalOptions.override;
    const where = look.logName ? `, in ${look.logName}` : verboseFlag && `, shown with ${verboseFlag}`;
    const mark = look.paint.muted(`${look.symbols.ellipsis} ${counted(missing, "more line")}${where}`);
    return [...first, ...(missing > 0 ? [mark] : []), ...last];
  }

  #addLine(line: string): void {
    if (this.#first.length < Math.floor(this.#limit / 4)) this.#first.push(line);
    this.#last.push(line);
  }
}
