import { resolve } from "node:path";
import { builtin } from "../base/builtin.js";
import { invalid } from "../base/check.js";
import { statDescriptor } from "../base/file-stats.js";
import { OpenFile } from "../output/file-writer.js";

const CHECK_MS = 500;
const COPY_SIZE = 2 ** 20;

/** A plugin is never told that its last task has run, so its file stays open for as long as it is held. */
const closer = /* @__PURE__ */ new FinalizationRegistry<number>((fd) =>
  builtin("node:fs").close(fd, () => {}),
);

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
  readonly #path: string;
  readonly #maskLine: (line: string) => string;
  #file: OpenFile | undefined;
  #watch: NodeJS.Timeout | undefined;
  #wasMissing = false;

  /** Putting the file back writes its lines again, so `maskLine` hides the secrets that have been registered since. */
  constructor(path: string, maskLine: (line: string) => string) {
    this.#path = resolvePath(path);
    this.#maskLine = maskLine;
  }

  /** Writes after the last write, or over the last `replaced` bytes. */
  write(text: string, replaced?: number): void {
    const file = this.#file ?? this.#open();
    file.write(text, replaced && Number(statDescriptor(file.fd).size) - replaced);
    this.#watch ??= setInterval(() => this.#check(), CHECK_MS).unref();
  }

  /** Makes sure that the file is in its place, and stops watching it until the next write. */
  settle(): void {
    clearInterval(this.#watch);
    this.#watch = undefined;
    if (this.#file?.isInPlace === false) this.#putBack(this.#file);
  }

  /** Waits for a second look, as a file that came back in the middle of `rm -r` would make that fail. */
  #check(): void {
    try {
      if (this.#wasMissing && this.#file?.isInPlace === false) this.#putBack(this.#file);
      this.#wasMissing = this.#file?.isInPlace === false;
    } catch {
      // If the problem lasts, `settle` meets it too, and can throw to its caller.
    }
  }

  #putBack(old: OpenFile): void {
    const file = this.#open();
    const buffer = Buffer.allocUnsafe(COPY_SIZE);
    const decoder = new TextDecoder();
    let partialLine = "";
    try {
      for (let position = 0, length = -1; length !== 0; position += length) {
        length = builtin("node:fs").readSync(old.fd, buffer, 0, COPY_SIZE, position);
        const text = partialLine + decoder.decode(buffer.subarray(0, length), { stream: true });
        const lines = text.split("\n");
        partialLine = lines.pop() as string;
        file.write(lines.map((line) => `${this.#maskLine(line)}\n`).join(""));
      }
    } finally {
      old.close();
    }
  }

  #open(): OpenFile {
    this.#file = new OpenFile(this.#path, "w+");
    closer.unregister(this);
    closer.register(this, this.#file.fd, this);
    return this.#file;
  }
}
