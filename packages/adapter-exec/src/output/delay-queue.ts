import { setImmediate } from "node:timers";
import type { TextSink } from "./channel.js";

/**
 * Holds what was read until the pipes have been read once more. A command may ask for a mask on stdout and then
 * print the value on stderr, and the two can reach us the other way round.
 */
export class DelayQueue {
  readonly #steps: (() => void)[] = [];
  /** The index of the next step. A step may call `flush`, by exiting the process. */
  #next = 0;

  /** Runs `step` later, in order. */
  add(step: () => void): void {
    if (this.#steps.push(step) === 1) this.#schedule();
  }

  /** A sink that passes everything on to `sink` later. */
  before(sink: TextSink): TextSink {
    return { write: (text) => this.add(() => sink.write(text)), end: () => this.add(() => sink.end()) };
  }

  /** Runs the steps now: all of them, or the first `count`. */
  flush(count = Infinity): void {
    while (this.#next < Math.min(count, this.#steps.length)) this.#steps[this.#next++]?.();
    this.#steps.splice(0, this.#next);
    this.#next = 0;
  }

  /** Node reads pipes between one immediate and the next. */
  #schedule(): void {
    setImmediate(() => {
      const due = this.#steps.length;
      setImmediate(() => {
        this.flush(due);
        if (this.#steps.length > 0) this.#schedule();
      });
    });
  }
}
