import { cursorMove } from "ansi-escapes";
import { cleanLine } from "../../base/text/clean.js";
import { mask } from "../../base/text/mask.js";
import { displayWidth } from "../../base/text/width.js";

const MAX_KEPT = 4096;
/** A control sequence with its number and letter, a run of text, or any other character. */
const TOKEN = /\x1b\[([\d;:?]*)([a-z])|([^\x00-\x1f\x7f]+)|./gis;
/** readline writes this before it draws its line afresh. */
const REDRAW = "\x1b[1G\x1b[0J";

/** Positions count cells from the start of the line, through the rows that it wraps onto. */
interface Layout {
  cursor: number;
  end: number;
  /** Whether writing the line again would do nothing but draw it on one row. */
  isRepeatable: boolean;
}

/** Follows the program's own output, to know when it has left a line unfinished, and where the cursor is in it. */
export class OpenLine {
  isOpen = false;
  #text = "";
  #overflowed = false;

  see(written: string): void {
    const text = written.slice(written.lastIndexOf("\n") + 1);
    if (text.length < written.length) this.close();
    if (text === "") return;
    this.#overflowed ||= this.#text.length + text.length > MAX_KEPT;
    const all = this.#overflowed ? "" : this.#text + text;
    this.#text = all.slice(Math.max(0, all.lastIndexOf(REDRAW)));
    this.isOpen = this.#overflowed || cleanLine(this.#text, false) !== "";
  }

  close(): void {
    this.isOpen = false;
    this.#overflowed = false;
    this.#text = "";
  }

  /** Gives the newline that ends the line, if it is unfinished. */
  end(): string {
    if (!this.isOpen) return "";
    this.close();
    return "\n";
  }

  /** The line's text, if erasing one row and writing this again would give the same screen, and show no secret. */
  rewritable(columns: number): string | undefined {
    const { end, isRepeatable } = this.#layout(columns);
    const text = this.#text;
    return !this.#overflowed && isRepeatable && end < columns && mask(text) === text ? text : undefined;
  }

  /** Moving the cursor away from the very end of a row loses the terminal's pending wrap. */
  canLeave(columns: number): boolean {
    const width = this.width(columns);
    return !this.isOpen || (!this.#overflowed && (width === 0 || width % columns !== 0));
  }

  width(columns: number): number {
    return this.#layout(columns).end;
  }

  /**
   * The codes that take the cursor to the end of the text, and back. A frame erases from the cursor on, so it must
   * not start in the middle of a line that someone is editing.
   */
  detour(columns: number): [toEnd: string, back: string] {
    const { cursor, end } = this.#layout(columns);
    if (cursor >= end) return ["", ""];
    const down = Math.floor(end / columns) - Math.floor(cursor / columns);
    const right = end - cursor - down * columns;
    return [cursorMove(right, down), cursorMove(-right, -down)];
  }

  /** Plays the text as a terminal would, as far as line editors and progress bars need. */
  #layout(columns: number): Layout {
    let cursor = 0;
    let end = 0;
    let isRepeatable = true;
    for (const [token, number, letter, text] of this.#text.matchAll(TOKEN)) {
      const count = Number(number) || 1;
      const rowStart = Math.floor(cursor / columns) * columns;
      if (text) {
        cursor += displayWidth(text);
        end = Math.max(end, cursor);
      } else if (token === "\r" || letter === "G") cursor = rowStart + count - 1;
      else if (token === "\b" || letter === "D") cursor -= count;
      else if (letter === "C") cursor += count;
      else if (letter === "A" || letter === "B") {
        cursor += (letter === "A" ? -count : count) * columns;
        isRepeatable = false;
      } else if (letter === "J" && !Number(number)) end = Math.min(end, cursor);
      else if (letter === "K") {
        if (number !== "1" && end <= rowStart + columns)
          end = Math.min(end, number === "2" ? rowStart : cursor);
      } else if (letter === "h" || letter === "l") isRepeatable = false;
      else if (letter !== "m") {
        // After a code that we do not follow, the best guess is that the cursor is at the end of the text.
        const width = displayWidth(cleanLine(this.#text, false));
        return { cursor: width, end: width, isRepeatable: false };
      }
    }
    return { cursor, end, isRepeatable };
  }
}
