import { builtin } from "../builtin.js";
import { clipLine, dropOverwritten, MAX_LINE } from "./clean.js";
import { maskUnfinished } from "./mask.js";

/** For a `LineSplitter`. */
export interface LineSplitterOptions {
  /** How bytes are decoded. Default `utf8`. */
  encoding?: BufferEncoding | undefined;
  /** Gets an unfinished line each time that a carriage return redraws it, as progress bars do. */
  onRedraw?: ((text: string) => void) | undefined;
  /** Characters to hold for one line; the rest is cut, with a mark. Default 65,536. */
  maxLength?: number | undefined;
}

/** Turns chunks into lines in bounded memory: split characters, CRLF, a BOM and a last line with no end. */
export class LineSplitter {
  readonly #onLine: (line: string) => void;
  readonly #onRedraw: ((text: string) => void) | undefined;
  readonly #maxLength: number;
  readonly #decoder: { write(chunk: Uint8Array): string; end(): string };
  #pending = "";
  #dropped = 0;
  #started = false;

  constructor(onLine: (line: string) => void, options: LineSplitterOptions = {}) {
    this.#onLine = onLine;
    this.#onRedraw = options.onRedraw;
    this.#maxLength = Math.max(MAX_LINE, options.maxLength ?? 0);
    this.#decoder = new (builtin("node:string_decoder").StringDecoder)(options.encoding);
  }

  /** Takes the next chunk, and gives out each line that it completes. */
  write(chunk: string | Uint8Array): void {
    let text = typeof chunk === "string" ? chunk : this.#decoder.write(chunk);
    if (!this.#started && text !== "") {
      this.#started = true;
      if (text.charCodeAt(0) === 0xfeff) text = text.slice(1);
    }
    let start = 0;
    for (let end = text.indexOf("\n"); end !== -1; end = text.indexOf("\n", start)) {
      const piece = text.slice(start, end);
      start = end + 1;
      if (this.#pending === "" && piece.length <= this.#maxLength) this.#emit(piece);
      else {
        this.#hold(piece);
        this.#emitPending();
      }
    }
    if (start === text.length) return;
    const rest = text.slice(start);
    this.#hold(rest);
    if (this.#onRedraw && rest.includes("\r")) this.#onRedraw(maskUnfinished(dropOverwritten(this.#pending)));
  }

  /** Gives out the last line, if it had no newline. */
  end(): void {
    this.write(this.#decoder.end());
    if (this.#pending !== "") this.#emitPending();
  }

  #hold(piece: string): void {
    if (this.#dropped > 0 && !/\r[^\r]/.test(piece)) {
      this.#dropped += piece.length;
      return;
    }
    this.#dropped = 0;
    this.#pending += piece;
    if (this.#pending.length <= this.#maxLength) return;
    const shown = dropOverwritten(this.#pending);
    this.#dropped = Math.max(0, shown.length - this.#maxLength);
    // A carriage return at the very end still overwrites the line once more text comes.
    this.#pending =
      this.#dropped > 0 ? shown.slice(0, this.#maxLength) : shown + (piece.endsWith("\r") ? "\r" : "");
  }

  #emitPending(): void {
    const line = this.#dropped > 0 ? clipLine(this.#pending, this.#dropped) : this.#pending;
    this.#pending = "";
    this.#dropped = 0;
    this.#emit(line);
  }

  #emit(line: string): void {
    this.#onLine(line.charCodeAt(line.length - 1) === 13 ? line.slice(0, -1) : line);
  }
}
