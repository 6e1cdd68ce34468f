import { describeError } from "../base/errors/describe.js";
import { notice } from "../output/terminal/notice.js";
import { hasKey, type Line, ROOT, type TaskEntry } from "./format.js";
import { deleteRecord, RecordFile } from "./record-file.js";
import { holdsSecret } from "./values.js";

interface Stored {
  entry: TaskEntry;
  /** Absent if it could not be written. */
  line: Line | undefined;
  /** Whether that line has a value, so that the next run would skip the step. */
  isResumable: boolean;
}

/**
 * The entries of one id, as a tree that is kept in step with its file.
 * Once it is open, nothing here throws: trouble with the disk must not fail the work.
 */
export class StepRecord {
  readonly #file: RecordFile;
  readonly #stored = new Map<string, Stored>();
  readonly #children = new Map<string, Set<string>>();
  /** After a failed write the file may end in half an entry, so nothing more can follow. */
  #isWritable = true;
  #writeError: string | undefined;
  #hasUnsyncedErasures = false;

  constructor(path: string) {
    this.#file = new RecordFile(path);
    try {
      this.#load();
    } catch (error) {
      this.#file.close();
      throw error;
    }
  }

  get size(): number {
    return this.#stored.size;
  }

  get(name: string): TaskEntry | undefined {
    return this.#stored.get(name)?.entry;
  }

  hasChildren(name: string): boolean {
    return Boolean(this.#children.get(name)?.size);
  }

  childrenOf(name: string): TaskEntry[] {
    return Array.from(this.#children.get(name) ?? [], (child) => this.get(child) as TaskEntry);
  }

  descendantsOf(name: string): TaskEntry[] {
    const found = this.childrenOf(name);
    for (const entry of found) for (const child of this.childrenOf(entry.name)) found.push(child);
    return found;
  }

  /** The entries with a key that are next below `name`, with only tasks that have none in between. */
  stepsBelow(name: string): TaskEntry[] {
    const found = this.childrenOf(name);
    for (const entry of found)
      if (!hasKey(entry)) for (const child of this.childrenOf(entry.name)) found.push(child);
    return found.filter(hasKey);
  }

  /** Adds an entry, or replaces the one of its name. The new line is written before the old one is erased. */
  set(entry: TaskEntry): void {
    const old = this.#stored.get(entry.name);
    const line = this.#append(entry);
    if (line) {
      this.#index({ entry, line, isResumable: entry.value !== undefined });
      this.#eraseLine(old?.line);
    } else this.#index({ entry, line: old?.line, isResumable: old?.isResumable ?? false });
  }

  /** Why writing has stopped. It is given once, so that one task warns and not each of thousands. */
  takeWriteError(): string | undefined {
    const message = this.#writeError;
    this.#writeError = undefined;
    return message;
  }

  /** Erases these entries and all that is below them, and waits for the disk. Gives the number of finished steps. */
  erase(names: string[]): number {
    let count = 0;
    for (const name of names) {
      // Children first, so that a crash leaves no entry without its parent.
      for (const entry of [this.get(name), ...this.descendantsOf(name)].reverse()) {
        if (entry?.value !== undefined) count++;
        if (entry) this.#erase(entry.name);
      }
    }
    this.#sync();
    return count;
  }

  /** Erases the values that hold a secret, and gives their number. */
  eraseSecrets(): number {
    const found = [...this.#stored.values()].filter(({ entry }) => holdsSecret(entry.value ?? null));
    for (const stored of found) {
      const { line } = stored;
      stored.line = undefined;
      stored.isResumable = false;
      // The entry itself stays, since a rollback finds the steps below it that way.
      this.set({ ...stored.entry, value: undefined });
      this.#eraseLine(line);
    }
    this.#sync();
    return found.length;
  }

  /** Gives the number of steps that the next run would skip, which is none unless the file is to be kept. */
  close(isKept: boolean): number {
    let count = 0;
    if (isKept) for (const { isResumable } of this.#stored.values()) if (isResumable) count++;
    try {
      if (count > 0 && this.#file.isDeleted) {
        count = 0;
        notice(`${this.#file.path} was deleted during the run, so every step will run again`);
      }
      this.#file.close();
    } catch (error) {
      notice(`cannot close ${this.#file.path}: ${describeError(error).message}`);
    }
    return count;
  }

  #load(): void {
    const { entries, wasCutShort } = this.#file.load();
    if (wasCutShort) notice(`the last entry of ${this.#file.path} is incomplete, so its step will run again`);
    for (const { entry, line } of entries) {
      // A crash can leave both lines of an entry that was being replaced.
      const old = this.#stored.get(entry.name)?.line;
      if (old) this.#file.erase(old);
      this.#index({ entry, line, isResumable: entry.value !== undefined });
    }
    // No rollback could find a step whose parent's entry is missing, so it cannot be trusted later.
    const reachable = this.descendantsOf(ROOT);
    if (reachable.length === this.size) return;
    const names = new Set(reachable.map(({ name }) => name));
    for (const name of this.#stored.keys()) if (!names.has(name)) this.#erase(name);
    notice(`${this.#file.path} lacks the parents of some steps, so those will run again`);
  }

  #index(stored: Stored): void {
    const { name, parent } = stored.entry;
    this.#unindex(name);
    this.#stored.set(name, stored);
    this.#children.set(parent, (this.#children.get(parent) ?? new Set<string>()).add(name));
  }

  #unindex(name: string): void {
    const entry = this.get(name);
    if (!entry) return;
    this.#stored.delete(name);
    this.#children.get(entry.parent)?.delete(name);
  }

  #erase(name: string): void {
    const line = this.#stored.get(name)?.line;
    this.#unindex(name);
    this.#eraseLine(line);
  }

  #append(entry: TaskEntry): Line | undefined {
    if (!this.#isWritable) return undefined;
    try {
      return this.#file.append(entry);
    } catch (error) {
      this.#isWritable = false;
      this.#writeError = `Cannot write to ${this.#file.path}: ${describeError(error).message}`;
      return undefined;
    }
  }

  #eraseLine(line: Line | undefined): void {
    if (!line) return;
    try {
      this.#file.erase(line);
      this.#hasUnsyncedErasures = true;
    } catch (error) {
      this.#abandonFile(error);
    }
  }

  #sync(): void {
    if (!this.#hasUnsyncedErasures) return;
    this.#hasUnsyncedErasures = false;
    try {
      this.#file.sync();
    } catch (error) {
      this.#abandonFile(error);
    }
  }

  /** An entry that cannot be erased would have a later run skip what was undone. No record is better than that. */
  #abandonFile(cause: unknown): void {
    const problem = `cannot erase steps from ${this.#file.path} (${describeError(cause).message})`;
    this.#isWritable = this.#hasUnsyncedErasures = false;
    for (const stored of this.#stored.values())
      Object.assign(stored, { line: undefined, isResumable: false });
    try {
      deleteRecord(this.#file.path);
      notice(`${problem}, so it was deleted and every step will run again`);
    } catch {
      notice(`${problem}. Delete it before the next run, which would skip steps that were undone`);
    }
  }
}
