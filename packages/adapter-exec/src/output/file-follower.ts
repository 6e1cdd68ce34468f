import { closeSync, fstatSync, openSync, readdirSync, readSync, statSync } from "node:fs";

const POLL_MS = 50;
const CHUNK_BYTES = 2 ** 16;
/** A command can write faster than its lines are logged, and must not hold up the event loop for long. */
const BYTES_PER_TURN = 2 ** 22;
const OVERLAP_BYTES = 256;

/** Reads what a command appends to a file, as `tail -f` does. */
export class FileFollower {
  readonly #fd: number;
  #position: number;
  /** The bytes just before `#position`. If they change, the file was emptied, as by `> /dev/stdout`. */
  #overlap: Buffer;
  #onChunk: ((chunk: Buffer) => void) | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;

  /**
   * Starts at the end of the file that `fd` writes to. Gives nothing if it cannot be read back, or if this process
   * has it open a second time, as after `2>&1`: our own lines could not be told from the command's.
   */
  static open(fd: number): FileFollower | undefined {
    try {
      if (!fstatSync(fd, { bigint: true }).isFile()) return undefined;
      const sharers = readdirSync("/proc/self/fd").filter((other) => identityOf(other) === identityOf(fd));
      return sharers.length === 1 ? new FileFollower(openSync(`/proc/self/fd/${fd}`, "r")) : undefined;
    } catch {
      return undefined;
    }
  }

  private constructor(fd: number) {
    this.#fd = fd;
    this.#position = fstatSync(fd).size;
    this.#overlap = this.#readOverlap();
  }

  start(onChunk: (chunk: Buffer) => void): void {
    this.#onChunk = onChunk;
    this.#poll();
  }

  /** Passes on what is new, or one turn's share of it. Returns whether that was all. */
  read(): boolean {
    if (this.#isClosed) return true;
    for (let bytes = 0; bytes < BYTES_PER_TURN; bytes += CHUNK_BYTES) {
      const chunk = this.#readAt(this.#position, CHUNK_BYTES);
      if (!this.#readOverlap().equals(this.#overlap)) {
        this.#position = 0;
        this.#overlap = Buffer.alloc(0);
        continue;
      }
      if (chunk.length === 0) return true;
      this.#position += chunk.length;
      this.#overlap = Buffer.concat([this.#overlap, chunk.subarray(-OVERLAP_BYTES)]).subarray(-OVERLAP_BYTES);
      this.#onChunk?.(chunk);
    }
    return false;
  }

  /** Reads as far as the file goes now, since something that the command left behind may write for ever. */
  async catchUp(isWanted: () => boolean): Promise<void> {
    const { size } = fstatSync(this.#fd);
    while (isWanted() && !this.read() && this.#position < size)
      await new Promise((resolve) => setImmediate(resolve));
  }

  close(): void {
    if (!this.#isClosed) closeSync(this.#fd);
    this.#isClosed = true;
    clearTimeout(this.#timer);
  }

  #poll(): void {
    this.#timer = setTimeout(() => this.#poll(), this.read() ? POLL_MS : 0).unref();
  }

  #readOverlap(): Buffer {
    const length = Math.min(this.#position, OVERLAP_BYTES);
    return this.#readAt(this.#position - length, length);
  }

  #readAt(position: number, length: number): Buffer {
    const buffer = Buffer.allocUnsafe(length);
    try {
      return buffer.subarray(0, readSync(this.#fd, buffer, 0, length, position));
    } catch {
      // The command has the file, and finds out for itself if the disk fails.
      return Buffer.alloc(0);
    }
  }
}

function identityOf(fd: number | string): string | undefined {
  // A plain stat of a pipe makes Node stop following symlinks for the next import.
  const stats = statSync(`/proc/self/fd/${fd}`, { bigint: true, throwIfNoEntry: false });
  return stats && `${stats.dev}:${stats.ino}`;
}
