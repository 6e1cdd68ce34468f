import { hasMethod, invalid } from "../base/check.js";
import { peek } from "../base/values.js";
import { MAX_EVENT_LINE } from "../events/encode.js";

type Piece = string | Uint8Array;

/** A whole recording, its lines, or a stream of its chunks. */
export type Recording = Piece | Iterable<Piece> | AsyncIterable<Piece>;

export function checkRecording(value: unknown): void {
  if (typeof value === "string" || peek(value, Symbol.iterator) || peek(value, Symbol.asyncIterator)) return;
  invalid("recording", value, "text, bytes, lines or a stream");
}

/** Calls `onLine` for each line. Bytes are UTF-8 or UTF-16, and a line may not be longer than any event can be. */
export async function readLines(recording: Recording, onLine: (line: string) => void): Promise<void> {
  const isWhole = typeof recording === "string" || recording instanceof Uint8Array;
  // A stream's strings are chunks; those of any other iterable are lines.
  const isChunked = isWhole || (hasMethod(recording, "pipe") && !peek(recording, "readableObjectMode"));
  const decoder = new SniffingDecoder();
  let pending = "";
  let lineNumber = 1;

  function take(text: string): void {
    for (const [index, part] of text.split(/[\n\r]/.test(text) ? /\r?\n|\r(?!$)/ : "\n").entries()) {
      if (index > 0) {
        onLine(pending);
        pending = "";
        lineNumber++;
      }
      pending += part;
      if (pending.length <= MAX_EVENT_LINE + 1024) continue;
      throw new RangeError(
        `Line ${lineNumber} of the recording is longer than ${MAX_EVENT_LINE} characters, which no event is`,
      );
    }
  }

  for await (const piece of isWhole ? [recording as Piece] : (recording as AsyncIterable<Piece>)) {
    if (typeof piece === "string") take(isChunked || piece.endsWith("\n") ? piece : `${piece}\n`);
    else if (piece instanceof Uint8Array) take(decoder.write(piece));
    else invalid("line of the recording", piece, "text or bytes");
  }
  take(`${decoder.end()}\n`);
}

/** Tells the encoding from the first two bytes: a byte-order mark, or the zero half of an ASCII character. */
class SniffingDecoder {
  #decoder: { decode(bytes?: Uint8Array, options?: { stream: boolean }): string } | undefined;
  #head: Uint8Array = new Uint8Array();

  write(chunk: Uint8Array): string {
    if (this.#decoder) return this.#decoder.decode(chunk, { stream: true });
    this.#head = Buffer.concat([this.#head, chunk]);
    const [first, second] = this.#head;
    if (second === undefined) return "";
    const isLittle = (first === 0xff && second === 0xfe) || second === 0;
    const isBig = (first === 0xfe && second === 0xff) || first === 0;
    this.#decoder = new TextDecoder(isLittle ? "utf-16le" : isBig ? "utf-16be" : "utf-8");
    return this.write(this.#head);
  }

  end(): string {
    return this.#decoder?.decode() ?? "";
  }
}
