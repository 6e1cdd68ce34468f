import { cursorDown, cursorForward, cursorUp, eraseDown, eraseLine } from "ansi-escapes";
import { displayWidth } from "../../base/text/width.js";
import type { Size } from "./size.js";

// The DEC forms of these work in more terminals than the SCO forms in ansi-escapes.
const SAVE = "\x1b7";
const RESTORE = "\x1b8";
const DOWN_OR_SCROLL = "\x1bD";
const WRAP_OFF = "\x1b[?7l";
const WRAP_ON = "\x1b[?7h";
/** Starts one column in: tmux copies the screen to its history when it is erased from the top left corner. */
const ERASE_REST = `${eraseLine}${cursorForward(1)}${eraseDown}\r`;

/** Empty rows under the region, so that Enter moves the cursor without scrolling the screen. */
const SPARE_ROWS = 3;
const REPAIR_EVERY = 10;
/** No terminal is expected to become narrower than this, so such a row will never be rewrapped. */
const NEVER_WRAPS = 20;
const SPINNER_CELL = /^( *)(\x1b\[[\d;]+m)?([\u2800-\u28ff|/\\-])/;

/**
 * Turns lists of rows into the escape codes that change one into the next.
 *
 * Between frames the cursor rests as high in the region as is safe. A terminal that shrinks drops the rows
 * below the cursor, but pushes those above it into scrollback, out of reach. When it narrows, xterm.js
 * misplaces the cursor if rows below it rewrap, so there the cursor rests on the last row that could.
 */
export class Canvas {
  restsOnTop: boolean;
  #rows: string[] = [];
  #cursor = 0;
  #frames = 0;
  #belowOpenLine = false;

  constructor(restsOnTop: boolean) {
    this.restsOnTop = restsOnTop;
  }

  get isEmpty(): boolean {
    return this.#rows.length === 0;
  }

  shows(rows: string[]): boolean {
    return rows.length === this.#rows.length && rows.every((row, index) => row === this.#rows[index]);
  }

  /** Takes the cursor back to where it was left, in case typing has moved it. */
  recall(): string {
    return this.isEmpty ? "" : RESTORE;
  }

  /** Removes the region and leaves the cursor where ordinary output goes on. */
  erase({ columns }: Size): string {
    if (this.isEmpty) return "";
    let above = 0;
    for (const row of this.#rows.slice(0, this.#cursor)) above += Math.ceil(displayWidth(row) / columns) || 1;
    const codes = this.#belowOpenLine
      ? `${SAVE}${cursorDown(1)}\r${eraseDown}${RESTORE}`
      : `${above > 0 ? cursorUp(above) : ""}\r${ERASE_REST}`;
    this.forget();
    return codes;
  }

  forget(): void {
    this.#rows = [];
    this.#cursor = 0;
    this.#belowOpenLine = false;
  }

  /** Draws under a line that the program has not finished, and returns the cursor to that line's end. */
  paintBelowOpenLine(rows: string[], size: Size): string {
    const erased = this.erase(size);
    if (rows.length === 0) return erased;
    this.#rows = rows;
    this.#belowOpenLine = true;
    const room = Math.min(rows.length + SPARE_ROWS, size.rows - 1);
    const body = rows.map((row) => `${cursorDown(1)}\r${row}`).join("");
    return erased + DOWN_OR_SCROLL.repeat(room) + cursorUp(room) + SAVE + WRAP_OFF + body + RESTORE + WRAP_ON;
  }

  /** Rewrites the rows that differ, and of a row whose spinner alone has turned, only that cell. */
  paint(rows: string[], size: Size): string {
    if (rows.length === 0) return this.erase(size);
    let codes = this.#belowOpenLine ? this.erase(size) : "";
    const previous = this.#rows;
    // Typing echoes at the cursor, and after a quick Enter on the rows just below it.
    const typedFrom = this.#cursor;
    const typedTo = typedFrom + (++this.#frames % REPAIR_EVERY === 0 ? SPARE_ROWS : 0);
    let pen = "";
    for (const [index, row] of rows.entries()) {
      const before = index >= typedFrom && index <= typedTo ? undefined : previous[index];
      if (row === before) continue;
      const cell = before === undefined ? undefined : changedSpinner(before, row);
      const nextPen = cell?.[2] ?? "";
      codes += this.#moveTo(index) + (nextPen === pen ? "" : nextPen || "\x1b[m");
      codes += cell ? `${cell[1]}${cell[3]}` : eraseLine + row;
      pen = nextPen;
    }
    if (pen) codes += "\x1b[m";
    if (rows.length < previous.length) codes += this.#moveTo(rows.length) + eraseDown;
    if (rows.length > previous.length)
      codes += this.#moveTo(Math.min(rows.length + SPARE_ROWS, size.rows) - 1);
    const rest = this.restsOnTop ? 0 : rows.findLastIndex((row) => displayWidth(row) > NEVER_WRAPS);
    this.#rows = rows;
    // With wrapping off, a terminal that measures an emoji as wider than we do still keeps a row to a line.
    return WRAP_OFF + codes + this.#moveTo(Math.max(0, rest)) + WRAP_ON + SAVE;
  }

  #moveTo(row: number): string {
    const distance = row - this.#cursor;
    const exists = row < this.#rows.length;
    this.#cursor = row;
    // A newline scrolls where it has to, and is the shorter code for a step or two.
    if (distance > 2 && exists) return `${cursorDown(distance)}\r`;
    return distance < 0 ? `${cursorUp(-distance)}\r` : `\r${"\n".repeat(distance)}`;
  }
}

/** The indent, colour and glyph of the new spinner cell, if nothing else in the row has changed. */
function changedSpinner(before: string, after: string): RegExpExecArray | undefined {
  const old = SPINNER_CELL.exec(before);
  const cell = old && SPINNER_CELL.exec(after);
  if (!cell || old[1] !== cell[1] || old[2] !== cell[2]) return undefined;
  return before.slice(old[0].length) === after.slice(cell[0].length) ? cell : undefined;
}
