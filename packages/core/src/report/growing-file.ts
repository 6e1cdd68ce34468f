import { builtin } from "../base/builtin.js";
import { hasSecrets } from "../base/text/mask.js";
import { makeFolderFor, statOf } from "./paths.js";

const CHECK_MS = 500;
const COPY_SIZE = 2 ** 20;

/** A plugin is never told that its last task has run, so its file stays open for as long as it is held. */
let closer: FinalizationRegistry<number> | undefined;

/**
 * A file of lines that is replaced at the first write and then added to, synchronously. If a clean step removes it,
 * it is put back whole, from the descriptor that is still open.
 */
export class GrowingFile {
  readonly #fs = builtin("node:fs");
  readonly #path: string;
  readonly #maskLine: (line: string) => string;
  #fd: number | undefined;
  #watch: NodeJS.Timeout | undefined;
  #wasMissing = false;

  /** Putting the file back writes its lines again, so `maskLine` hides the secrets that have been registered since. */
  constructor(path: string, maskLine: (line: string) => string) {
    this.#path = path;
    this.#maskLine = maskLine;
  }

  /** In bytes. */
  get size(): number {
    return this.#fd === undefined ? 0 : Number(this.#fs.fstatSync(this.#fd, { bigint: true }).size);
  }

  /** Writes after the last write, or from `position` on. */
  write(text: string, position?: number): void {
    const fd = this.#fd ?? this.#open();
    const bytes = Buffer.from(text);
    for (let done = 0; done < bytes.length; )
      done += this.#fs.writeSync(
        fd,
        bytes,
        done,
        bytes.length - done,
        position === undefined ? null : position + done,
      );
    this.#watch ??= setInterval(() => this.#check(), CHECK_MS).unref();
  }

  /** Makes sure that the file is in its place, and stops watching it until the next write. */
  settle(): void {
    clearInterval(this.#watch);
    this.#watch = undefined;
    if (this.#isMissing()) this.#putBack();
  }

  /** Waits for a second look, as a file that came back in the middle of `rm -r` would make that fail. */
  #check(): void {
    try {
      const isMissing = this.#isMissing();
      if (isMissing && this.#wasMissing) this.#putBack();
      else this.#wasMissing = isMissing;
    } catch {
      // If the problem lasts, `settle` meets it too, and can throw to its caller.
    }
  }

  #isMissing(): boolean {
    if (this.#fd === undefined) return false;
    const atPath = statOf(this.#path);
    return atPath?.ino !== this.#fs.fstatSync(this.#fd, { bigint: true }).ino;
  }

  #putBack(): void {
    const old = this.#fd as number;
    const fd = this.#open();
    this.#wasMissing = false;
    const buffer = Buffer.allocUnsafe(COPY_SIZE);
    const decoder = new TextDecoder();
    let partialLine = "";
    try {
      for (let position = 0; ; ) {
        const length = this.#fs.readSync(old, buffer, 0, COPY_SIZE, position);
        if (length === 0) return;
        const lines = (partialLine + decoder.decode(buffer.subarray(0, length), { stream: true })).split(
          "\n",
        );
        partialLine = lines.pop() as string;
        const masked = hasSecrets() ? lines.map((line) => this.#maskLine(line)) : lines;
        this.#fs.writeFileSync(fd, masked.map((line) => `${line}\n`).join(""));
        position += length;
      }
    } finally {
      this.#fs.closeSync(old);
    }
  }

  #open(): number {
    makeFolderFor(this.#path);
    this.#fd = this.#fs.openSync(this.#path, "w+");
    closer ??= new FinalizationRegistry(closeQuietly);
    closer.unregister(this);
    closer.register(this, this.#fd, this);
    return this.#fd;
  }
}

function closeQuietly(fd: number): void {
  builtin("node:fs").close(fd, () => {});
}
