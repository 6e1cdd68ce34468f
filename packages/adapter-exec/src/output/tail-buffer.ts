import { constants } from "node:buffer";
import type { ExecEncoding } from "../types.js";
import { createDecoder, firstCharacter } from "./encoding.js";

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

  /** A copy of what is kept, oldest first. */
  bytes(): Buffer {
    return Buffer.concat(this.#parts());
  }

  /** The text, with no byte order mark and no half of a character at its start. */
  text(encoding: ExecEncoding): string {
    const bytes = this.truncated ? this.bytes() : this.#bytes.subarray(0, this.#written);
    const start = this.truncated ? firstCharacter(bytes, encoding, this.#written - this.#limit) : 0;
    const decoder = createDecoder(encoding);
    const text = decoder.write(bytes.subarray(start)) + decoder.end();
    return this.truncated ? text : text.replace(/^\uFEFF/, "");
  }

  #parts(): Buffer[] {
    if (!this.truncated) return [this.#bytes.subarray(0, this.#written)];
    const oldest = this.#limit === 0 ? 0 : this.#written % this.#limit;
    return [this.#bytes.subarray(oldest), this.#bytes.subarray(0, oldest)];
  }

  #reserve(size: number): void {
    if (size <= this.#bytes.length) return;
    // In large steps: a copy takes time, and room that is not written to takes no memory.
    const larger = Buffer.allocUnsafe(Math.min(this.#limit, Math.max(size, 8 * this.#bytes.length)));
    this.#bytes.copy(larger, 0, 0, this.#written);
    this.#bytes = larger;
  }
}
