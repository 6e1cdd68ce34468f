import type { ServerResponse } from "node:http";

/** Writes to a response no faster than the client reads, and knows how far behind the client is. */
export class Outlet {
  readonly #res: ServerResponse;
  /** One string costs far less than as many buffered writes. */
  #queued = "";
  #isBlocked = false;

  constructor(res: ServerResponse, onDrain: () => void) {
    this.#res = res;
    res.on("drain", () => {
      const queued = this.#queued;
      this.#queued = "";
      this.#isBlocked = false;
      this.write(queued);
      onDrain();
    });
  }

  get isOpen(): boolean {
    return !this.#res.destroyed && !this.#res.writableEnded;
  }

  /** Characters that the operating system has not yet taken. */
  get backlog(): number {
    return this.#queued.length + this.#res.writableLength;
  }

  write(text: string): void {
    if (text === "" || !this.isOpen) return;
    if (this.#isBlocked) this.#queued += text;
    else this.#isBlocked = !this.#res.write(text);
  }

  end(text: string): void {
    if (this.isOpen) this.#res.end(this.#queued + text);
    this.#queued = "";
  }
}
