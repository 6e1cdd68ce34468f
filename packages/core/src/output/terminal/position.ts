import type { OutputStream } from "../../types/options.js";
import { heightOf } from "./canvas.js";
import { sizeOf } from "./streams.js";

/** What counts as the last screen off a terminal. */
const PAGE_LINES = 24;

/** Counts the lines that go to one destination, ours and the program's, to know which are still on the screen. */
export class Position {
  /** The number of the next line. One that wraps counts once for each row. */
  line = 0;
  readonly #stream: OutputStream;
  /** The lowest that live rows have reached. What they scrolled away does not come back when they go. */
  #lowestRow = 0;
  #latest = "";

  constructor(stream: OutputStream) {
    this.#stream = stream;
  }

  /** How many finished lines the screen holds. */
  get height(): number {
    return this.#stream.isTTY ? sizeOf(this.#stream).rows - 1 : PAGE_LINES;
  }

  /** Whether a heading here would need a blank line before it. */
  get endsInText(): boolean {
    return !["", "\n", "\n\n"].includes(this.#latest.slice(-2));
  }

  /** The number of the screen's last line. */
  get bottom(): number {
    return Math.max(this.line, this.#lowestRow);
  }

  /** Searching a string that is made of parts copies it, so give the `count` of its lines if that is known. */
  add(text: string, count?: number): void {
    this.#latest = text.length > 1 ? text : this.#latest.slice(-1) + text;
    const columns = this.#stream.isTTY && sizeOf(this.#stream).columns;
    if (count !== undefined && !columns) {
      this.line += count;
      return;
    }
    // Past a screenful the exact count changes nothing, so a huge write costs no more than a small one.
    const enough = this.line + this.height + 2;
    for (let from = 0; from < text.length && this.line < enough; ) {
      const end = text.indexOf("\n", from);
      if (end === -1) return;
      this.line += columns ? heightOf(text.slice(from, end), columns) : 1;
      from = end + 1;
    }
  }

  addLiveRows(height: number): void {
    this.#lowestRow = Math.max(this.#lowestRow, this.line + height);
  }
}
