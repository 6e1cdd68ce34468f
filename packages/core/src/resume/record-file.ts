import { builtin } from "../base/builtin.js";
import { statDescriptor } from "../base/file-stats.js";
import { formatEntry, HEADER, type Line, type ParsedRecord, parseRecord, type TaskEntry } from "./format.js";

const OWNER_ONLY = 0o600;

/**
 * The open file of a record. Entries are appended, and erased by overwriting them, which needs no room on the disk.
 * Only erasing waits for the disk: if a power cut loses a new entry, its step just runs again.
 */
export class RecordFile {
  readonly path: string;
  readonly #fd: number;
  #end = 0;

  constructor(path: string) {
    const { openSync, constants } = builtin("node:fs");
    this.path = path;
    this.#fd = openSync(path, constants.O_RDWR | constants.O_CREAT, OWNER_ONLY);
  }

  /** Whether something has deleted it since it was opened, as `git clean` does. */
  get isDeleted(): boolean {
    return statDescriptor(this.#fd).nlink === 0n;
  }

  /** Reads the entries, and readies the file for more. A file that it refuses is left as it is. */
  load(): { entries: ParsedRecord["entries"]; wasCutShort: boolean } {
    const fs = builtin("node:fs");
    const bytes = fs.readFileSync(this.path);
    const { entries, end } = parseRecord(bytes, this.path);
    if (end < bytes.length) fs.ftruncateSync(this.#fd, end);
    this.#end = end === 0 ? this.#write(HEADER, 0) : end;
    try {
      // A CI cache may have restored it with another mode.
      fs.fchmodSync(this.#fd, OWNER_ONLY);
    } catch {
      // Some file systems have no modes.
    }
    return { entries, wasCutShort: end > 0 && end < bytes.length };
  }

  append(entry: TaskEntry): Line {
    const offset = this.#end;
    const size = this.#write(formatEntry(entry), offset);
    this.#end += size;
    return { offset, length: size - 1 };
  }

  /** The first space is what marks the line as erased, so a crash part way through does no harm. */
  erase({ offset, length }: Line): void {
    this.#write(" ".repeat(length), offset);
  }

  sync(): void {
    builtin("node:fs").fdatasyncSync(this.#fd);
  }

  close(): void {
    builtin("node:fs").closeSync(this.#fd);
  }

  #write(text: string, offset: number): number {
    const { writeSync } = builtin("node:fs");
    const size = Buffer.byteLength(text);
    let written = writeSync(this.#fd, text, offset);
    // A disk that fills takes a part, and gives its error only at the next write.
    while (written < size)
      written += writeSync(this.#fd, Buffer.from(text), written, size - written, offset + written);
    return size;
  }
}

/** Deletes a record, if there is one. It throws only if the entries are still there. */
export function deleteRecord(path: string): void {
  const fs = builtin("node:fs");
  if (!fs.existsSync(path)) return;
  let isEmpty = false;
  try {
    // Emptied on the disk first, since a power cut can bring back a file that was only unlinked.
    fs.writeFileSync(path, "", { flush: true });
    isEmpty = true;
  } catch {
    // Unlinking may still work.
  }
  try {
    fs.unlinkSync(path);
  } catch (error) {
    if (!isEmpty) throw error;
  }
}
