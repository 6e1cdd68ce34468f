import { cleanLine } from "../../base/text/clean.js";
import { displayWidth } from "../../base/text/width.js";

const MAX_KEPT = 4096;
const ONLY_COLORS = /^(?:[^\x00-\x1f\x7f]|\x1b\[[\d;:]*m)*$/;

/** Follows the program's own output, to know when it has left the cursor in the middle of a line. */
export class OpenLine {
  isOpen = false;
  #text = "";
  #overflowed = false;

  see(chunk: unknown): void {
    const { text, endsLine } = lastLineOf(chunk);
    if (endsLine) this.close();
    if (text === "") return;
    this.#overflowed ||= this.#text.length + text.length > MAX_KEPT;
    this.#text = this.#overflowed ? "" : this.#text + text;
    this.isOpen = this.#overflowed || cleanLine(this.#text, false) !== "";
  }

  close(): void {
    this.isOpen = false;
    this.#overflowed = false;
    this.#text = "";
  }

  /** The line's text, if erasing one row and writing this again would give the same screen. */
  rewritable(columns: number): string | undefined {
    return !this.#overflowed && ONLY_COLORS.test(this.#text) && this.width < columns ? this.#text : undefined;
  }

  /** Moving the cursor away from the very end of a row loses the terminal's pending wrap. */
  canLeave(columns: number): boolean {
    return !this.isOpen || (!this.#overflowed && this.width % columns !== 0);
  }

  get width(): number {
    return displayWidth(cleanLine(this.#text, false));
  }
}

function lastLineOf(chunk: unknown): { text: string; endsLine: boolean } {
  if (typeof chunk === "string") {
    const newline = chunk.lastIndexOf("\n");
    return { text: chunk.slice(newline + 1), endsLine: newline !== -1 };
  }
  if (!(chunk instanceof Uint8Array)) return { text: "", endsLine: false };
  const newline = chunk.lastIndexOf(10);
  const rest = chunk.subarray(newline + 1, newline + 1 + 4 * MAX_KEPT);
  return { text: Buffer.from(rest).toString(), endsLine: newline !== -1 };
}
