import { notice } from "../output/terminal/terminal.js";
import { hasKey, ROOT, type TaskEntry } from "./format.js";
import { RecordFile } from "./record-file.js";
import { holdsSecret } from "./values.js";

/** The entries of one id, as a tree that is kept in step with its file. */
export class StepRecord {
  readonly file: RecordFile;
  readonly #entries = new Map<string, TaskEntry>();
  /** By the name of their parent. */
  readonly #children = new Map<string, Set<TaskEntry>>();

  constructor(path: string) {
    this.file = new RecordFile(path, (entry) => this.#index(entry.name, entry));
    // No rollback could find a step whose parent's entry is missing, so it cannot be trusted later.
    const reachable = new Set(this.descendantsOf(ROOT));
    if (reachable.size === this.size) return;
    for (const [name, entry] of this.#entries) if (!reachable.has(entry)) this.#erase(name);
    notice(`${path} lacks the parents of some steps, so those will run again`);
  }

  get size(): number {
    return this.#entries.size;
  }

  get(name: string): TaskEntry | undefined {
    return this.#entries.get(name);
  }

  hasChildren(name: string): boolean {
    return Boolean(this.#children.get(name)?.size);
  }

  /** Parents come before their children. It looks below only those entries that pass `goesBelow`. */
  descendantsOf(name: string, goesBelow?: (entry: TaskEntry) => boolean): TaskEntry[] {
    const found = [...(this.#children.get(name) ?? [])];
    for (const entry of found)
      if (!goesBelow || goesBelow(entry))
        for (const child of this.#children.get(entry.name) ?? []) found.push(child);
    return found;
  }

  /** The entries with a key that are next below `name`, with only tasks that have none in between. */
  stepsBelow(name: string): TaskEntry[] {
    return this.descendantsOf(name, (entry) => !hasKey(entry)).filter(hasKey);
  }

  /** Adds an entry, or replaces the one of its name. Gives whether that has reached the file. */
  set(entry: TaskEntry): boolean {
    this.#index(entry.name, entry);
    return this.file.write(entry);
  }

  /** Erases these entries and all that is below them, and waits for the disk. Gives the number of finished steps. */
  erase(tops: { name: string }[]): number {
    let count = 0;
    for (const top of tops) {
      // Children first, so that a crash leaves no entry without its parent.
      for (const { name } of [top, ...this.descendantsOf(top.name)].reverse()) {
        if (this.get(name)?.value !== undefined) count++;
        this.#erase(name);
      }
    }
    this.file.sync();
    return count;
  }

  /** Erases the values that hold a secret, and gives their number. */
  eraseSecrets(): number {
    const found = [...this.#entries.values()].filter(({ value }) => holdsSecret(value ?? null));
    // The entry itself stays if it can, since a rollback finds the steps below it that way.
    for (const entry of found) if (!this.set({ ...entry, value: undefined })) this.file.erase(entry.name);
    this.file.sync();
    return found.length;
  }

  #erase(name: string): void {
    this.#index(name, undefined);
    this.file.erase(name);
  }

  #index(name: string, entry: TaskEntry | undefined): void {
    const old = this.get(name);
    if (old) this.#children.get(old.parent)?.delete(old);
    if (entry) {
      this.#entries.set(name, entry);
      this.#children.set(entry.parent, (this.#children.get(entry.parent) ?? new Set<TaskEntry>()).add(entry));
    } else this.#entries.delete(name);
  }
}
