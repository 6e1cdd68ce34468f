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

/** Where a piece is in the file. */
interface Stored extends Omit<Piece, "bytes"> {
  position: number;
  length: number;
}

/** Output that has to wait, in order. What does not fit in memory waits in a temporary file. */
export class Spool {
  /** In bytes. */
  size = 0;
  #pieces: (Piece | Stored)[] = [];
  /** The oldest pieces, last first. */
  #front: (Piece | Stored)[] = [];
  #fd: number | undefined;
  #fileSize = 0;

  add(piece: Piece): void {
    this.size += piece.bytes.length;
    if (this.size <= MAX_IN_MEMORY || !this.#store(piece)) this.#pieces.push(piece);
  }

  /** Adds text of ours, which `drain` masks again if a secret is registered meanwhile. */
  addText(stream: OutputStream, text: string): void {
    this.add({ stream, bytes: Buffer.from(text), secretCount: secretCount() });
  }

  take(): Piece | undefined {
    if (this.#front.length === 0) this.#front = this.#pieces.splice(0).reverse();
    const next = this.#front.pop();
    if (!next) return undefined;
    const piece = "bytes" in next ? this.#withFollowing(next) : this.#load(next);
    this.size -= piece.bytes.length;
    if (this.size === 0 && this.#fd !== undefined) {
      builtin("node:fs").closeSync(this.#fd);
      this.#fd = undefined;
      this.#fileSize = 0;
    }
    return piece;
  }

  /** Gives out everything, as text. */
  drain(write: (stream: OutputStream, text: string) => void): void {
    for (let piece = this.take(); piece; piece = this.take())
      write(piece.stream, maskAgain(piece.bytes.toString(), piece.secretCount ?? 0));
  }

  #withFollowing(first: Piece): Piece {
    const parts = [first.bytes];
    let size = first.bytes.length;
    for (let next = this.#front.at(-1); next && "bytes" in next; next = this.#front.at(-1)) {
      size += next.bytes.length;
      if (size > PIECE_SIZE || !areAlike(first, next)) break;
      parts.push(next.bytes);
      this.#front.pop();
    }
    return parts.length > 1 ? { ...first, bytes: Buffer.concat(parts) } : first;
  }

  #store({ stream, bytes, secretCount }: Piece): boolean {
    const fs = builtin("node:fs");
    try {
      this.#fd ??= openNameless();
      if (fs.writeSync(this.#fd, bytes, 0, bytes.length, this.#fileSize) < bytes.length) return false;
    } catch {
      // With no room on disk it stays in memory, which beats losing it.
      return false;
    }
    const last = this.#pieces.at(-1);
    const isAlike = last && areAlike(last, { stream, secretCount });
    if (isAlike && "length" in last && last.length + bytes.length <= PIECE_SIZE) last.length += bytes.length;
    else this.#pieces.push({ stream, secretCount, position: this.#fileSize, length: bytes.length });
    this.#fileSize += bytes.length;
    return true;
  }

  #load({ position, length, ...rest }: Stored): Piece {
    const bytes = Buffer.alloc(length);
    builtin("node:fs").readSync(this.#fd as number, bytes, 0, length, position);
    return { ...rest, bytes };
  }
}

function areAlike(one: Omit<Piece, "bytes">, other: Omit<Piece, "bytes">): boolean {
  return one.stream === other.stream && one.secretCount === other.secretCount;
}

/** A file that has no name is read by nobody else, and goes with the process however that ends. */
function openNameless(): number {
  const fs = builtin("node:fs");
  const path = `${tmpdir()}/tasklight-${builtin("node:crypto").randomUUID()}`;
  const fd = fs.openSync(path, "wx+", 0o600);
  fs.unlinkSync(path);
  return fd;
}
