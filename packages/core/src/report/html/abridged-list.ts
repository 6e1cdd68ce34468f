import { hasSecrets } from "../../base/text/mask.js";

/** JSON that cannot end the script element that it is put in. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

/** The most that one list of one task takes in the page, in bytes. */
const MAX_SIZE = 4 * 2 ** 20;

/** The start and the end of a list of any length. Items are held as JSON, so their size in the page is known. */
export class AbridgedList {
  #head: string[] = [];
  #tail: string[] = [];
  #cut = 0;
  #size = 0;
  readonly #maskItem: (item: unknown) => unknown;

  /** `maskItem` hides the secrets that were registered after an item was added. */
  constructor(maskItem: (item: unknown) => unknown) {
    this.#maskItem = maskItem;
  }

  /** The bytes of the items that are held. */
  get size(): number {
    return this.#size;
  }

  /** How many items it has been given. */
  get length(): number {
    return this.#head.length + this.#cut + this.#tail.length;
  }

  push(item: unknown): void {
    const json = toJson(item);
    this.#tail.push(json);
    this.#size += sizeOf(json);
    if (this.#size > 2 * MAX_SIZE) this.shrink(MAX_SIZE);
  }

  /** Cuts from the middle. A quarter of the room is for the start, where a compiler's first error is. */
  shrink(bytes: number): void {
    const room = Math.min(bytes, MAX_SIZE);
    if (this.#size <= room) return;
    const { length } = this;
    const head = fitting(this.#cut > 0 ? this.#head : this.#tail, room / 4);
    const tail = fitting(this.#tail.slice(this.#cut > 0 ? 0 : head.items.length).reverse(), room - head.size);
    this.#head = head.items;
    this.#tail = tail.items.reverse();
    this.#cut = length - head.items.length - tail.items.length;
    this.#size = head.size + tail.size;
  }

  /** The list as the page's `Abridged` type. Masking only shortens it, so `size` is an upper bound. */
  json(): string {
    const masked = (items: string[]): string[] =>
      hasSecrets() ? items.map((json) => toJson(this.#maskItem(JSON.parse(json)))) : items;
    return `[${[...masked(this.#head), ...(this.#cut > 0 ? [this.#cut] : []), ...masked(this.#tail)].join(",")}]`;
  }
}

/** Shrinks the largest lists, all to the same size, until they fit in `room` together. Gives the bytes taken. */
export function shrinkToFit(lists: AbridgedList[], room: number): number {
  let taken = 0;
  for (const [index, list] of lists.toSorted((a, b) => a.size - b.size).entries()) {
    list.shrink(Math.max(0, room - taken) / (lists.length - index));
    taken += list.size;
  }
  return taken;
}

/** With its comma. */
function sizeOf(json: string): number {
  return Buffer.byteLength(json) + 1;
}

function fitting(all: string[], room: number): { items: string[]; size: number } {
  const items: string[] = [];
  let size = 0;
  for (const item of all) {
    const next = size + sizeOf(item);
    if (next > room) break;
    items.push(item);
    size = next;
  }
  return { items, size };
}
