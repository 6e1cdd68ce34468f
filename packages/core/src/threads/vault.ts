import { masking, type SecretExchange } from "../base/text/mask.js";
import { Secrets } from "../base/text/secrets.js";
import { notice } from "../output/terminal/notice.js";

/** Pages that are never written cost nothing. */
const SIZE = 16 * 2 ** 20;
/** Places, in words. The entries begin past the bytes that `console.log` would show of a token. */
const ID = 0;
const USED = 1;
const FIRST = 64;

/** A list of secrets in shared memory, which only grows. An entry is its length in bytes and then its text. */
class Vault {
  readonly buffer: SharedArrayBuffer;
  readonly #words: Int32Array;
  readonly #held = new Set<string>();
  #next = FIRST;
  #isFull = false;

  constructor(buffer: SharedArrayBuffer) {
    this.buffer = buffer;
    this.#words = new Int32Array(buffer);
  }

  add(value: string): void {
    if (this.#held.has(value) || this.#isFull) return;
    this.#held.add(value);
    const length = value.length * 2;
    const at = FIRST + Atomics.add(this.#words, USED, wordsFor(length));
    // One word stays empty, and ends the list.
    this.#isFull = at + wordsFor(length) >= this.#words.length;
    if (this.#isFull)
      notice("there are too many secrets to share: later ones are masked in their own thread only");
    else {
      Buffer.from(this.buffer, (at + 1) * 4, length).write(value, "utf16le");
      // Last, so that no reader meets half an entry.
      Atomics.store(this.#words, at, length);
    }
  }

  /** The next entry that this thread has not read. */
  read(): string | undefined {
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

/** The vaults that this thread is part of: one, unless threads that were strangers have been linked. */
class Vaults implements SecretExchange {
  readonly byId = new Map<number, Vault>();

  give(value: string): void {
    for (const vault of this.byId.values()) vault.add(value);
  }

  take(): void {
    for (const vault of this.byId.values()) {
      for (let value = vault.read(); value !== undefined; value = vault.read()) {
        const state = masking();
        state.masker ??= new Secrets();
        state.masker.add(value);
      }
    }
  }
}

function vaults(): Vaults {
  const state = masking();
  state.exchange ??= new Vaults();
  return state.exchange as Vaults;
}

/** From now on, this thread and the others that have `buffer` mask each other's secrets. */
export function joinVault(buffer: SharedArrayBuffer): void {
  const id = new Int32Array(buffer)[ID] as number;
  if (vaults().byId.has(id)) return;
  const vault = new Vault(buffer);
  vaults().byId.set(id, vault);
  vaults().take();
  for (const value of masking().masker?.values ?? []) vault.add(value);
}

/** The vault for a token to carry. `thread` is this thread's id. */
export function ownVault(thread: number): SharedArrayBuffer {
  const [joined] = vaults().byId.values();
  if (joined) return joined.buffer;
  const buffer = new SharedArrayBuffer(SIZE);
  new Int32Array(buffer)[ID] = thread;
  joinVault(buffer);
  return buffer;
}
