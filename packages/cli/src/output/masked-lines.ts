import { Writable } from "node:stream";
import { maskSecrets } from "tasklight/adapter";

const NEWLINE = 10;
/** A longer line is masked in parts, so that memory stays flat. */
const MAX_HELD_BYTES = 16 * 2 ** 20;

/** Passes bytes on in whole lines, so that a secret is never split between two writes. */
export class MaskedLines extends Writable {
  /** Tells `exec` that the lines have been printed, so that they do not show twice. */
  readonly fd = 1;
  readonly #target: Writable;
  readonly #onMasked: (() => void) | undefined;
  #held: Buffer[] = [];
  #heldBytes = 0;

  constructor(target: Writable, onMasked?: () => void) {
    super();
    this.#target = target;
    this.#onMasked = onMasked;
    // A failed write reaches its callback. Its `error` event must not crash the process.
    if (target.listenerCount("error") === 0) target.on("error", () => {});
  }

  override _write(chunk: Buffer, _encoding: string, done: (error?: Error | null) => void): void {
    const end = this.#heldBytes > MAX_HELD_BYTES ? chunk.length : chunk.lastIndexOf(NEWLINE) + 1;
    if (end === 0) {
      this.#held.push(chunk);
      this.#heldBytes += chunk.length;
      done();
      return;
    }
    const lines = Buffer.concat([...this.#held, chunk.subarray(0, end)]);
    this.#held = [chunk.subarray(end)];
    this.#heldBytes = chunk.length - end;
    this.#target.write(this.#masked(lines), done);
  }

  /** Also after a failure, whose last line may be the one that explains it. */
  override _destroy(error: Error | null, done: (error?: Error | null) => void): void {
    this._final(() => done(error));
  }

  override _final(done: (error?: Error | null) => void): void {
    const rest = Buffer.concat(this.#held.splice(0));
    if (rest.length === 0) done();
    else this.#target.write(this.#masked(rest), done);
  }

  #masked(bytes: Buffer): Buffer | string {
    const text = bytes.toString();
    const masked = maskSecrets(text);
    if (masked === text) return bytes;
    this.#onMasked?.();
    return masked;
  }
}
