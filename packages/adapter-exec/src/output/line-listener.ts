import { LineSplitter } from "tasklight/adapter";
import type { ExecOptions, ExecStream } from "../types.js";
import type { TextSink } from "./decoding.js";

/** Far more than a log line may have, since a line of JSON is of no use once it is cut. */
const MAX_LENGTH = 16 * 2 ** 20;

type OnLine = NonNullable<ExecOptions["onLine"]>;

/** Calls the `onLine` option, until it fails. */
export class LineListener {
  readonly #onLine: OnLine;
  readonly #onFailure: (error: unknown) => void;
  readonly #unsettled = new Set<Promise<unknown>>();
  #hasFailed = false;

  constructor(onLine: OnLine, onFailure: (error: unknown) => void) {
    this.#onLine = onLine;
    this.#onFailure = onFailure;
  }

  sinkFor(stream: ExecStream): TextSink {
    return new LineSplitter((line) => this.#call(line, stream), { maxLength: MAX_LENGTH });
  }

  /** Waits for the promises that it has returned, so that none can fail after the command has succeeded. */
  settled(): Promise<unknown> {
    return Promise.all(this.#unsettled);
  }

  #call(line: string, stream: ExecStream): void {
    if (this.#hasFailed) return;
    try {
      const returned = this.#onLine.call(undefined, line, stream);
      if (returned instanceof Promise) this.#watch(returned);
    } catch (error) {
      this.#fail(error);
    }
  }

  #watch(returned: Promise<unknown>): void {
    const watched: Promise<unknown> = returned
      .catch((error) => this.#fail(error))
      .then(() => this.#unsettled.delete(watched));
    this.#unsettled.add(watched);
  }

  #fail(error: unknown): void {
    this.#hasFailed = true;
    this.#onFailure(error);
  }
}
