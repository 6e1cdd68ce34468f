import { threadId } from "node:worker_threads";
import { allReleases, shared } from "../base/shared.js";
import { followSecrets, linkedThreads } from "../base/text/mask.js";
import { notice } from "../output/terminal/notice.js";

/** The system gives memory only to the pages that are written, so a large size costs nothing. */
const SIZE = 16 * 2 ** 20;
/** Indexes of 32-bit words. The entries begin far enough in that `console.log` of a token shows none of them. */
const ID = 0;
const USED = 1;
const FIRST = 64;

/** A list of secrets in shared memory, which only grows. An entry is its length in bytes and then its text. */
class SecretList {
  readonly buffer: SharedArrayBuffer;
  readonly #words: Int32Array;
  readonly #held = new Set<string>();
  readonly #writeNew = followSecrets((value) => this.#write(value));
  #next = FIRST;
  #isFull = false;

  constructor(buffer: SharedArrayBuffer) {
    this.buffer = buffer;
    this.#words = new Int32Array(buffer);
  }

  /** Registers what other threads have written, and writes what they do not have. */
  sync(): void {
    for (let value = this.#read(); value !== undefined; value = this.#read())
      allReleases().secrets.add(value);
    this.#writeNew();
  }

  #write(value: string): void {
    if (this.#held.has(value) || this.#isFull) return;
    const length = value.length * 2;
    const at = FIRST + Atomics.add(this.#words, USED, wordsFor(length));
    // One word stays empty, and ends the list.
    this.#isFull = at + wordsFor(length) >= this.#words.length;
    if (this.#isFull)
      notice("there are too many secrets to share: later ones are masked in their own thread only");
    else {
      Buffer.from(this.buffer, (at + 1) * 4, length).write(value, "utf16le");
      // The length is written last, since a reader takes it as the sign that the entry is whole.
      Atomics.store(this.#words, at, length);
    }
  }

  /** The next entry that this thread has not read. */
  #read(): string | undefined {
    const length = Atomics.load(this.#words, this.#next);
    if (length === 0) return undefined;
    const value = Buffer.from(this.buffer, (this.#next + 1) * 4, length).toString("utf16le");
    this.#next += wordsFor(length);
    this.#held.add(value);
    return value;
  }
}

function wordsFor(length: number): number {
  return 1 + Math.ceil(length / 4);
}

/** By their ids. A thread has one list, unless two threads that each had their own have been linked. */
const lists = shared("secret lists", () => new Map<number, SecretList>());

/** From now on, this thread and the others that have `buffer` mask each other's secrets. */
export function joinSecrets(buffer: SharedArrayBuffer): void {
  const id = new Int32Array(buffer)[ID] as number;
  if (lists().has(id)) return;
  lists().set(id, new SecretList(buffer));
  linkedThreads().sync = syncLists;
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
