import { attempt, fs, identityOf, isFile } from "../system.js";
import { type ByteSink, NOTHING } from "./decoding.js";

const POLL_MS = 50;
const CHUNK_BYTES = 2 ** 16;
/** A command can write faster than its lines are logged, and must not hold up the event loop for long. */
const BYTES_PER_TURN = 2 ** 22;
const OVERLAP_BYTES = 256;

export interface FileFollower {
  /** Passes on what is new, or one turn's share of it. Returns whether that was all. */
  read(): boolean;
  /** Reads as far as the file goes now, since something that the command left behind may write for ever. */
  catchUp(isWanted: () => boolean): Promise<void>;
  close(): void;
}

/**
 * Passes what a command appends through `writer` on to `sink`, as `tail -f` does. Gives nothing if the file cannot be read
 * back, or if this process has it open a second time, as after `2>&1`: our own lines could not be told from the command's.
 */
export function followFile(writer: number, sink: ByteSink): FileFollower | undefined {
  const open = attempt(() => fs.readdirSync("/proc/self/fd")) ?? [];
  const sharers = open.filter((other) => identityOf(Number(other)) === identityOf(writer));
  if (!isFile(writer) || sharers.length !== 1) return undefined;
  return attempt(() => follow(fs.openSync(`/proc/self/fd/${writer}`, "r"), sink));
}

function follow(fd: number, sink: ByteSink): FileFollower {
  let position = fs.fstatSync(fd).size;
  const overlapLength = Math.min(position, OVERLAP_BYTES);
  /** The bytes just before `position`. If they change, the file was emptied, as by `> /dev/stdout`. */
  let overlap = readAt(fd, position - overlapLength, overlapLength);
  let timer = setTimeout(poll, POLL_MS).unref();

  function poll(): void {
    timer = setTimeout(poll, read() ? POLL_MS : 0).unref();
  }

  function read(): boolean {
    for (let count = 0; count < BYTES_PER_TURN; count += CHUNK_BYTES) {
      const bytes = readAt(fd, position - overlap.length, overlap.length + CHUNK_BYTES);
      if (!bytes.subarray(0, overlap.length).equals(overlap)) {
        position = 0;
        overlap = NOTHING;
        continue;
      }
      const chunk = bytes.subarray(overlap.length);
      if (chunk.length === 0) return true;
      position += chunk.length;
      overlap = bytes.subarray(-OVERLAP_BYTES);
      sink.write(chunk);
    }
    return false;
  }

  return {
    read,
    async catchUp(isWanted) {
      const { size } = fs.fstatSync(fd);
      while (isWanted() && !read() && position < size) await new Promise((resolve) => setImmediate(resolve));
    },
    close() {
      clearTimeout(timer);
      fs.closeSync(fd);
      sink.end();
    },
  };
}

function readAt(fd: number, position: number, length: number): Buffer {
  const buffer = Buffer.allocUnsafe(length);
  // The command has the file, and finds out for itself if the disk fails.
  return buffer.subarray(0, attempt(() => fs.readSync(fd, buffer, 0, length, position)) ?? 0);
}
