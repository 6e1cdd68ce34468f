import type { ExecEncoding } from "../types.js";
import { createDecoder, type Decoder } from "./encoding.js";

/** Takes a stream's text, in chunks that need not be lines. */
export interface TextSink {
  write(text: string): void;
  end(): void;
}

type Bytes = { write(chunk: Buffer): void };

/** The ordinary output on stdout or stderr: its bytes go to the result or a destination, and its text to each of `sinks`. */
export class Channel {
  readonly #bytes: Bytes | undefined;
  readonly #decoder: Decoder;
  readonly #sinks: readonly TextSink[];

  constructor(bytes: Bytes | undefined, encoding: ExecEncoding, sinks: readonly TextSink[]) {
    this.#bytes = bytes;
    this.#decoder = createDecoder(encoding);
    this.#sinks = sinks;
  }

  write(chunk: Buffer): void {
    this.#bytes?.write(chunk);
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
