import type { ExecEncoding } from "../types.js";
import { createDecoder, type Decoder } from "./encoding.js";
import type { TailBuffer } from "./tail-buffer.js";

/** Takes a stream's text, in chunks that need not be lines. */
export interface TextSink {
  write(text: string): void;
  end(): void;
}

/** The ordinary output on stdout or stderr: kept for the result, and passed on as text to what wants it. */
export class Channel {
  readonly #kept: TailBuffer;
  readonly #decoder: Decoder;
  readonly #sinks: readonly TextSink[];

  constructor(kept: TailBuffer, encoding: ExecEncoding, sinks: readonly TextSink[]) {
    this.#kept = kept;
    this.#decoder = createDecoder(encoding);
    this.#sinks = sinks;
  }

  write(chunk: Buffer): void {
    this.#kept.write(chunk);
    if (this.#sinks.length > 0) this.#pass(this.#decoder.write(chunk));
  }

  end(): void {
    this.#pass(this.#decoder.end());
    for (const sink of this.#sinks) sink.end();
  }

  #pass(text: string): void {
    if (text !== "") for (const sink of this.#sinks) sink.write(text);
  }
}
