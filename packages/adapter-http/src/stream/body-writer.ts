import type { Writable } from "node:stream";
import { maskFrames } from "./format.js";

/** Writes a response's body no faster than the client reads, and knows how far behind the client is. */
export class BodyWriter {
  readonly #body: Writable;
  /** One string costs far less than as many buffered writes. */
  #queued = "";
  #isBlocked = false;
  /** An HTTP/2 response has no `destroyed`. */
  #isClosed = false;

  constructor(body: Writable, onDrain: () => void) {
    this.#body = body;
    // The handler's function may have the response too, and a write after the end would be an uncaught error.
    body.on("error", () => {});
    body.on("close", () => {
      this.#isClosed = true;
    });
    body.on("drain", () => {
      const queued = maskFrames(this.#queued);
      this.#queued = "";
      this.#isBlocked = false;
      this.write(queued);
      onDrain();
    });
  }

  get isOpen(): boolean {
    return !this.#isClosed && !this.#body.destroyed && !this.#body.writableEnded;
  }

  /** Characters that the operating system has not yet taken. */
  get backlog(): number {
    return this.#queued.length + this.#body.writableLength;
  }

  write(text: string): void {
    if (text === "" || !this.isOpen) return;
    if (this.#isBlocked) this.#queued += text;
    else this.#isBlocked = !this.#body.write(text);
  }

  end(text: string): void {
    if (this.isOpen) this.#body.end(maskFrames(this.#queued) + text);
    this.#queued = "";
  }
}
