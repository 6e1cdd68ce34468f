import { builtin } from "../base/builtin.js";
import { describeError } from "../base/errors/describe.js";
import { statDescriptor } from "../base/file-stats.js";
import { notice } from "../output/terminal/terminal.js";
import { formatEntry, HEADER, type Line, parseRecord, type TaskEntry } from "./format.js";

const fs = builtin("node:fs");
const OWNER_ONLY = 0o600;

/**
 * The open file of a record. Entries are appended, and erased by overwriting them, which needs no room on the disk.
 * Only erasing waits for the disk: if a power cut loses a new entry, its step just runs again.
 * Once it is open, nothing here throws: trouble with the disk must not fail the work.
 */
export class RecordFile {
  readonly #path: string;
  readonly #fd: number;
  /** By the name of their entry. */
  readonly #lines = new Map<string, Line>();
  #end = 0;
  /** After a failed write the file may end in half an entry, so nothing more can follow. */
  #isWritable = true;
  #writeError: string | undefined;
  #hasUnsyncedErasures = false;

  /** Reads the entries, and readies the file for more. A file that it refuses is left as it is. */
  constructor(path: string, onEntry: (entry: TaskEntry) => void) {
    this.#path = path;
    this.#fd = fs.openSync(path, fs.constants.O_RDWR | fs.constants.O_CREAT, OWNER_ONLY);
    try {
      const bytes = fs.readFileSync(path);
      const { entries, end } = parseRecord(bytes, path);
      if (end < bytes.length) fs.ftruncateSync(this.#fd, end);
      this.#end = end || this.#writeAt(0, HEADER);
      if (this.#end < bytes.length)
        notice(`the last entry of ${path} is incomplete, so its step will run again`);
      for (const line of entries) {
        // A crash can leave both lines of an entry that was being replaced.
        this.#replaceLine(line);
        onEntry(line.entry);
      }
    } catch (error) {
      fs.closeSync(this.#fd);
      throw error;
    }
    try {
      // A CI cache may have restored it with another mode.
      fs.fchmodSync(this.#fd, OWNER_ONLY);
    } catch {
      // Some file systems have no modes.
    }
  }

  /** Gives whether it was written. Only then is an older line of that name erased. */
  write(entry: TaskEntry): boolean {
    if (!this.#isWritable) return false;
    try {
      const offset = this.#end;
      this.#end += this.#writeAt(offset, formatEntry(entry));
      this.#replaceLine({ entry, offset, length: this.#end - offset - 1 });
    } catch (error) {
      this.#isWritable = false;
      this.#writeError = `Cannot write to ${this.#path}: ${describeError(error).message}`;
    }
    return this.#isWritable;
  }

  /** Why writing has stopped. It is given once, so that one task warns and not each of thousands. */
  takeWriteError(): string | undefined {
    const message = this.#writeError;
    this.#writeError = undefined;
    return message;
  }

  erase(name: string): void {
    const line = this.#lines.get(name);
    if (!line) return;
    this.#lines.delete(name);
    try {
      // The first space is what marks the line as erased, so a crash part way through does no harm.
      this.#writeAt(line.offset, " ".repeat(line.length));
      this.#hasUnsyncedErasures = true;
    } catch (error) {
      this.#abandon(error);
    }
  }

  sync(): void {
    try {
      if (this.#hasUnsyncedErasures) fs.fdatasyncSync(this.#fd);
      this.#hasUnsyncedErasures = false;
    } catch (error) {
      this.#abandon(error);
    }
  }

  /** Gives the number of steps that the next run would skip, which is none unless the file is to be kept. */
  close(isKept: boolean): number {
    let count = 0;
    if (isKept) for (const { entry } of this.#lines.values()) if (entry.value !== undefined) count++;
    try {
      // As by `git clean`.
      if (count > 0 && statDescriptor(this.#fd).nlink === 0n) {
        count = 0;
        notice(`${this.#path} was deleted during the run, so every step will run again`);
      }
      fs.closeSync(this.#fd);
    } catch (error) {
      notice(`cannot close ${this.#path}`, error);
    }
    return count;
  }

  #replaceLine(line: Line): void {
    this.erase(line.entry.name);
    if (this.#isWritable) this.#lines.set(line.entry.name, line);
  }

  /** Gives the text's size in bytes. */
  #writeAt(offset: number, text: string): number {
    const size = Buffer.byteLength(text);
    let written = fs.writeSync(this.#fd, text, offset);
    // A disk that fills takes a part, and gives its error only at the next write.
    while (written < size)
      written += fs.writeSync(this.#fd, Buffer.from(text), written, size - written, offset + written);
    return size;
  }

  /** An entry that cannot be erased would have a later run skip what was undone. No record is better than that. */
  #abandon(cause: unknown): void {
    const problem = `cannot erase steps from ${this.#path} (${describeError(cause).message})`;
    this.#isWritable = this.#hasUnsyncedErasures = false;
    this.#lines.clear();
    try {
      deleteRecord(this.#path);
      notice(`${problem}, so it was deleted and every step will run again`);
    } catch {
      notice(`${problem}. Delete it before the next run, which would skip steps that were undone`);
    }
  }
}

/** Deletes a record, if there is one. It throws only if the entries are still there. */
export function deleteRecord(path: string): void {
  if (!fs.existsSync(path)) return;
  let isEmpty = false;
  try {
    // Emptied on the disk first, since a power cut can bring back a file that was only unlinked.
    fs.writeFileSync(path, "", { flush: true });
    isEmpty = true;
    fs.unlinkSync(path);
  } catch {
    // Unlinking may work where writing does not.
    if (!isEmpty) fs.unlinkSync(path);
  }
}
