const SLOTS = 64;

/**
 * Live things by id, for ids that come and go in rough order. A `Map` would keep rebuilding itself under such
 * churn, and its old tables keep what they held alive until a full collection.
 */
export class IdTable<T extends { readonly id: number }> {
  size = 0;
  readonly #slots = new Array<T | undefined>(SLOTS).fill(undefined);
  /** Those whose slot was taken. */
  readonly #others = new Map<number, T>();

  get(id: number): T | undefined {
    const item = this.#slots[id % SLOTS];
    return item?.id === id ? item : this.#others.get(id);
  }

  /** The id must not be in the table. */
  add(item: T): void {
    const slot = item.id % SLOTS;
    if (this.#slots[slot] === undefined) this.#slots[slot] = item;
    else this.#others.set(item.id, item);
    this.size++;
  }

  /** The item must be in the table. */
  delete(item: T): void {
    const slot = item.id % SLOTS;
    if (this.#slots[slot] === item) this.#slots[slot] = undefined;
    else this.#others.delete(item.id);
    this.size--;
  }

  /** A copy, by rising id. */
  values(): T[] {
    const inSlots = this.#slots.filter((item) => item !== undefined);
    return [...inSlots, ...this.#others.values()].sort((a, b) => a.id - b.id);
  }
}
