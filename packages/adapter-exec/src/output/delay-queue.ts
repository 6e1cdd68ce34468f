import { setImmediate } from "node:timers";
import type { TextSink } from "./decoding.js";

/** How many characters a queue holds until its end. */
const MAX_HELD = 16 * 2 ** 20;

/**
 * Holds what was read until the pipes have been read once more. A command may ask for a mask on stdout and then
 * print the value on stderr, and the two can reach us the other way round.
 */
export class DelayQueue {
  readonly #waitsForFlush: boolean;
  readonly #calls: (() => void)[] = [];
  /** The index of the next call. One of them may lead to `flush`, by exiting the process. */
  #next = 0;
  #held = 0;

  /** With `waitsForFlush`, it holds everything until then, for a secret that is known only at the command's end. */
  constructor(waitsForFlush = false) {
    this.#waitsForFlush = waitsForFlush;
  }

  /** Whether it takes nothing more: it is full, or has been discarded. */
  get isDropping(): boolean {
    return this.#held > MAX_HELD;
  }

  /** Makes `call`, which passes `text` on, later and in order. */
  add(text: string, call: () => void): void {
    if (this.#waitsForFlush) this.#held += text.length;
    if (this.isDropping) return;
    if (this.#calls.length === 0 && !this.#waitsForFlush) this.#schedule();
    this.#calls.push(call);
  }

  /** A sink that passes everything on to `sink` later. Once text is dropped it is not ended, as its last line is cut. */
  before(sink: TextSink): TextSink {
    return {
      write: (text) => this.add(text, () => sink.write(text)),
      end: () => this.add("", () => sink.end()),
    };
  }

  discard(): void {
    this.#calls.length = 0;
    this.#held = Infinity;
  }

  /** Makes the calls now: all of them, or the first `count`. */
  flush(count = Infinity): void {
    while (this.#next < Math.min(count, this.#calls.length)) this.#calls[this.#next++]?.();
    this.#calls.splice(0, this.#next);
    this.#next = 0;
  }

  /** Node reads pipes between one immediate and the next. */
  #schedule(): void {
    setImmediate(() => {
      const due = this.#calls.length;
      setImmediate(() => {
        this.flush(due);
        if (this.#calls.length > 0) this.#schedule();
      });
    });
  }
}
