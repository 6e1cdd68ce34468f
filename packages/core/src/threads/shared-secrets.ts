import { threadId } from "node:worker_threads";
import { allReleases, shared } from "../base/shared.js";
import { environmentMasking } from "../base/text/environment-secrets.js";
import { followSecrets } from "../base/text/mask.js";
import { notice } from "../output/terminal/terminal.js";

/** The system gives memory only to the pages that are written, so a large size costs nothing. */
const SIZE = 16 * 2 ** 20;
/** Indexes of 32-bit words. The entries begin far enough in that `console.log` of a token shows none of them. */
const ID = 0;
const USED = 1;
const FIRST = 64;

/**
 * `buffer` holds a list of secrets, which only grows. An entry is its length in bytes and then its text.
 * Gives the function that registers what other threads have written, and writes what they do not have.
 */
function openList(buffer: SharedArrayBuffer): () => void {
  const words = new Int32Array(buffer);
  const read = new Set<string>();
  let next = FIRST;
  let isFull = false;

  const writeNew = followSecrets((value) => {
    if (read.has(value) || isFull) return;
    const length = value.length * 2;
    const at = FIRST + Atomics.add(words, USED, wordsFor(length));
    // One word stays empty, and ends the list.
    isFull = at + wordsFor(length) >= words.length;
    if (isFull)
      return notice("there are too many secrets to share: later ones are masked in their own thread only");
    Buffer.from(buffer, (at + 1) * 4, length).write(value, "utf16le");
    // The length is written last, since a reader takes it as the sign that the entry is whole.
    Atomics.store(words, at, length);
  });

  return () => {
    for (let length = Atomics.load(words, next); length > 0; length = Atomics.load(words, next)) {
      const value = Buffer.from(buffer, (next + 1) * 4, length).toString("utf16le");
      next += wordsFor(length);
      read.add(value);
      allReleases().secrets.add(value);
    }
    writeNew();
  };
}

function wordsFor(length: number): number {
  return 1 + Math.ceil(length / 4);
}

/** By their ids. A thread has one list, unless two threads that each had their own have been linked. */
const lists = shared("secret lists", () => new Map<number, { buffer: SharedArrayBuffer; sync(): void }>());

/** From now on, this thread and the others that have `buffer` mask each other's secrets. */
export function joinSecrets(buffer: SharedArrayBuffer): void {
  const id = new Int32Array(buffer)[ID] as number;
  if (lists().has(id)) return;
  lists().set(id, { buffer, sync: openList(buffer) });
  environmentMasking().sync = syncLists;
  syncLists();
}

function syncLists(): void {
  for (const list of lists().values()) list.sync();
}

/** The list for a token to carry. */
export function secretsBuffer(): SharedArrayBuffer {
  const [joined] = lists().values();
  if (joined) return joined.buffer;
  const buffer = new SharedArrayBuffer(SIZE);
  new Int32Array(buffer)[ID] = threadId;
  joinSecrets(buffer);
  return buffer;
}
