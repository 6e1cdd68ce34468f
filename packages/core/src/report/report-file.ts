import { resolve } from "node:path";
import { builtin } from "../base/builtin.js";
import { invalid } from "../base/check.js";
import { statDescriptor } from "../base/file-stats.js";
import { LineSplitter } from "../base/text/line-splitter.js";
import { ignore } from "../base/values.js";
import { FileWriter } from "../output/file-writer.js";

const CHECK_MS = 500;
const COPY_SIZE = 2 ** 20;

/** A plugin is never told that its last task has run, so its file stays open for as long as it is held. */
const closer = /* @__PURE__ */ new FinalizationRegistry<FileWriter>(({ fd }) => {
  if (fd !== undefined) builtin("node:fs").close(fd, ignore);
});

/** Checks a plugin's path, and pins it so that a later `chdir` does not move the file. */
export function resolvePath(path: string): string {
  if (typeof path !== "string" || path === "") invalid("path", path, "a path");
  return resolve(path);
}

/**
 * A file of lines that is replaced at the first write and then added to. If a clean step removes it, it is put back
 * whole, from the descriptor that is still open.
 */
export class ReportFile {
  readonly #file: FileWriter;
  readonly #maskLine: (line: string) => string;
  #watch: NodeJS.Timeout | undefined;
  #wasLost = false;

  /** Putting the file back writes its lines again, so `maskLine` hides the secrets that have been registered since. */
  constructor(path: string, maskLine: (line: string) => string) {
    this.#file = new FileWriter(resolvePath(path), undefined, "w+");
    this.#maskLine = maskLine;
    closer.register(this, this.#file);
  }

  /** Writes after the last write, or over the last `replaced` bytes. */
  write(text: string, replaced?: number): void {
    this.#file.write(text, replaced && Number(statDescriptor(this.#file.fd as number).size) - replaced);
    this.#watch ??= setInterval(() => this.#check(), CHECK_MS).unref();
  }

  /** Makes sure that the file is in its place, and stops watching it until the next write. */
  settle(): void {
    clearInterval(this.#watch);
    this.#watch = undefined;
    if (this.#file.isLost) this.#putBack();
  }

  /** Waits for a second look, as a file that came back in the middle of `rm -r` would make that fail. */
  #check(): void {
    try {
      if (this.#wasLost && this.#file.isLost) this.#putBack();
      this.#wasLost = this.#file.isLost;
    } catch {
      // If the problem lasts, `settle` meets it too, and can throw to its caller.
    }
  }

  #putBack(): void {
    const old = this.#file.fd as number;
    this.#file.open();
    const buffer = Buffer.allocUnsafe(COPY_SIZE);
    const masked: string[] = [];
    const lines = new LineSplitter((line) => masked.push(`${this.#maskLine(line)}\n`), {
      maxLength: Infinity,
    });
    try {
      for (let position = 0, length = -1; length !== 0; position += length) {
        length = builtin("node:fs").readSync(old, buffer, 0, COPY_SIZE, position);
        lines.write(buffer.subarray(0, length));
        this.#file.write(masked.splice(0).join(""));
      }
    } finally {
      builtin("node:fs").closeSync(old);
    }
  }
}
