import { constants } from "node:buffer";
import { NOTHING } from "./decoding.js";

/** The newest bytes of a stream. It grows up to its limit, and is a ring from then on. */
export class TailBuffer {
  readonly #limit: number;
  #bytes = NOTHING;
  #written = 0;

  constructor(limit: number) {
    this.#limit = Math.min(limit, constants.MAX_STRING_LENGTH);
  }

  get truncated(): boolean {
    return this.#written > this.#limit;
  }

  write(chunk: Buffer): void {
    const total = this.#written + chunk.length;
    if (Math.min(total, this.#limit) > this.#bytes.length) {
      // In large steps: a copy takes time, and room that is not written to takes no memory.
      const larger = Buffer.allocUnsafe(Math.min(this.#limit, Math.max(total, 8 * this.#bytes.length)));
      this.#bytes.copy(larger, 0, 0, this.#written);
      this.#bytes = larger;
    }
    const kept = chunk.length > this.#limit ? chunk.subarray(chunk.length - this.#limit) : chunk;
    if (kept.length > 0) {
      const copied = kept.copy(this.#bytes, (total - kept.length) % this.#limit);
      if (copied < kept.length) kept.copy(this.#bytes, 0, copied);
    }
    this.#written = total;
  }

  /** A copy of what is kept, oldest first. */
  bytes(): Buffer {
    const oldest = this.truncated && this.#limit > 0 ? this.#written % this.#limit : 0;
    return Buffer.concat([this.#bytes.subarray(oldest, this.#written), this.#bytes.subarray(0, oldest)]);
  }

  /** The bytes as UTF-8, with no byte order mark and no half of a character at the start. */
  text(): string {
    if (!this.truncated) return this.#bytes.toString("utf8", 0, this.#written).replace(/^\uFEFF/, "");
    const bytes = this.bytes();
    let start = 0;
    while (start < 3 && ((bytes[start] ?? 0) & 0xc0) === 0x80) start++;
    return bytes.toString("utf8", start);
  }
}
