import { constants } from "node:buffer";
import type { ExecEncoding } from "../types.js";

/** The newest bytes of a stream. It grows up to its limit, and is a ring from then on. */
export class TailBuffer {
  readonly #limit: number;
  #bytes = Buffer.alloc(0);
  #written = 0;

  constructor(limit: number) {
    this.#limit = Math.min(limit, constants.MAX_STRING_LENGTH);
  }

  get truncated(): boolean {
    return this.#written > this.#limit;
  }

  write(chunk: Buffer): void {
    const total = this.#written + chunk.length;
    this.#reserve(Math.min(total, this.#limit));
    const kept = chunk.length > this.#limit ? chunk.subarray(chunk.length - this.#limit) : chunk;
    if (kept.length > 0) {
      const copied = kept.copy(this.#bytes, (total - kept.length) % this.#limit);
      if (copied < kept.length) kept.copy(this.#bytes, 0, copied);
    }
    this.#written = total;
  }

  /** The text, with no byte order mark and no half of a character at its start. */
  text(encoding: ExecEncoding): string {
    if (!this.truncated) return this.#bytes.toString(encoding, 0, this.#written).replace(/^\uFEFF/, "");
    if (this.#limit === 0) return "";
    const oldest = this.#written % this.#limit;
    const tail = Buffer.concat([this.#bytes.subarray(oldest), this.#bytes.subarray(0, oldest)]);
    return tail.toString(encoding, firstCharacter(tail, encoding, this.#written - this.#limit));
  }

  #reserve(size: number): void {
    if (size <= this.#bytes.length) return;
    const larger = Buffer.allocUnsafe(Math.min(this.#limit, Math.max(size, 2 * this.#bytes.length)));
    this.#bytes.copy(larger, 0, 0, this.#written);
    this.#bytes = larger;
  }
}

function firstCharacter(tail: Buffer, encoding: ExecEncoding, droppedBytes: number): number {
  let start = 0;
  if (encoding === "utf8" || encoding === "utf-8") {
    while (start < 3 && ((tail[start] ?? 0) & 0xc0) === 0x80) start++;
  } else if (encoding === "utf16le" || encoding === "utf-16le") {
    start = droppedBytes % 2;
    const isLowSurrogate = ((tail[start + 1] ?? 0) & 0xfc) === 0xdc;
    if (isLowSurrogate) start += 2;
  }
  return start;
}
