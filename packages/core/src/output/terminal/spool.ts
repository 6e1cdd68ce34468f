import { tmpdir } from "node:os";
import { builtin } from "../../base/builtin.js";
import { secretCount } from "../../base/text/mask.js";
import { maskAgain } from "../../events/held-text.js";
import type { OutputStream } from "../../types/options.js";

/** In bytes. */
export const MAX_IN_MEMORY: number = 16 * 2 ** 20;
/** Small pieces are joined up to this size, to save writes, and so that a long wait does not fill memory with records. */
const PIECE_SIZE = 16_384;

export interface Piece {
  stream: OutputStream;
  bytes: Buffer;
  /** How many secrets there were when it was masked. Absent if it must go out as it is, as the program's own writes do. */
  secretCount?: number | undefined;
}

/** Pieces that are alike and came in a row. */
interface Entry extends Omit<Piece, "bytes"> {
  /** Their bytes, or where those are in the file. */
  content: Buffer[] | number;
  length: number;
  next?: Entry;
}

/** Output that has to wait, in order. What does not fit in memory waits in a temporary file. */
export class Spool {
  /** In bytes. */
  size = 0;
  #first: Entry | undefined;
  /** It stays in memory, since more may join it. */
  #last: Entry | undefined;
  #file: { fd: number; size: number } | undefined;

  add({ stream, bytes, secretCount }: Piece): void {
    const last = this.#last;
    this.size += bytes.length;
    if (
      last?.stream === stream &&
      last.secretCount === secretCount &&
      last.length + bytes.length <= PIECE_SIZE
    ) {
      (last.content as Buffer[]).push(bytes);
      last.length += bytes.length;
      return;
    }
    this.#last = { stream, secretCount, content: [bytes], length: bytes.length };
    if (last) last.next = this.#last;
    else this.#first = this.#last;
    if (last && this.size > MAX_IN_MEMORY) this.#store(last);
  }

  /** Adds text of ours, which `drain` masks again if a secret is registered meanwhile. */
  addText(stream: OutputStream, text: string): void {
    this.add({ stream, bytes: Buffer.from(text), secretCount: secretCount() });
  }

  take(): Piece | undefined {
    const entry = this.#first;
    if (!entry) return undefined;
    const bytes = this.#bytesOf(entry);
    this.size -= entry.length;
    this.#first = entry.next;
    if (!entry.next) {
      if (this.#file) builtin("node:fs").closeSync(this.#file.fd);
      this.#last = this.#file = undefined;
    }
    return { stream: entry.stream, bytes, secretCount: entry.secretCount };
  }

  /** Gives out everything, as text. */
  drain(write: (stream: OutputStream, text: string) => void): void {
    for (let piece = this.take(); piece; piece = this.take())
      write(piece.stream, maskAgain(piece.bytes.toString(), piece.secretCount ?? 0));
  }

  #store(entry: Entry): void {
    try {
      this.#file ??= { fd: openNameless(), size: 0 };
      const { fd, size } = this.#file;
      if (builtin("node:fs").writeSync(fd, this.#bytesOf(entry), 0, entry.length, size) < entry.length)
        return;
      entry.content = size;
      this.#file.size += entry.length;
    } catch {
      // With no room on disk it stays in memory, which beats losing it.
    }
  }

  #bytesOf({ content, length }: Entry): Buffer {
    if (typeof content !== "number")
      return content.length === 1 ? (content[0] as Buffer) : Buffer.concat(content);
    const bytes = Buffer.alloc(length);
    builtin("node:fs").readSync(this.#file?.fd as number, bytes, 0, length, content);
    return bytes;
  }
}

/** A file that has no name is read by nobody else, and goes with the process however that ends. */
function openNameless(): number {
  const fs = builtin("node:fs");
  const path = `${tmpdir()}/tasklight-${builtin("node:crypto").randomUUID()}`;
  const fd = fs.openSync(path, "wx+", 0o600);
  fs.unlinkSync(path);
  return fd;
}
