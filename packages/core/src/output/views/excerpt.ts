import { cleanLine, clipLine, splitLines } from "../../base/text/clean.js";
import { Tail } from "../../base/text/tail.js";
import { counted } from "../../base/text/units.js";
import { globalOptions } from "../defaults.js";
import type { Look } from "../style/look.js";

/** The most lines that are held for one task. */
const MAX_HELD = 2000;
/** Enough for a recap, whatever else is asked for. */
const MIN_HELD = 5;

/** The first and the last of a task's log lines: a compiler's first error is the one that matters. */
export class Excerpt extends Tail {
  readonly #limit: number;
  readonly #first: string[] = [];

  /** `live` is how many of the last lines are shown while the task runs. */
  constructor(limit: number, live: number) {
    super(Math.max(Math.min(limit, MAX_HELD), live, MIN_HELD));
    this.#limit = Math.min(limit, MAX_HELD);
  }

  add(message: string): void {
    if (!message.includes("\n")) this.#addLine(clipLine(message));
    else for (const line of splitLines(message)) this.#addLine(clipLine(line));
  }

  /** What a failure shows: every line, or the first quarter of the limit and the rest from the end. */
  lines(look: Look): string[] {
    const clean = (line: string): string => cleanLine(line, look.paint.color);
    const total = this.size + this.dropped;
    const last = this.newest(Math.min(this.#limit, total) - this.#first.length);
    const missing = total - this.#first.length - last.length;
    const { verboseFlag = "TASKLIGHT_MODE=verbose" } = globalOptions().override;
    const where = look.logName ? `, in ${look.logName}` : verboseFlag && `, shown with ${verboseFlag}`;
    const mark = look.paint.muted(`${look.symbols.ellipsis} ${counted(missing, "more line")}${where}`);
    return [...this.#first.map(clean), ...(missing > 0 ? [mark] : []), ...last.map(clean)];
  }

  #addLine(line: string): void {
    if (this.#first.length < Math.floor(this.#limit / 4)) this.#first.push(line);
    this.push(line);
  }
}
