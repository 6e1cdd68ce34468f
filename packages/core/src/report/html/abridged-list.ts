import { hasSecrets } from "../../base/text/mask.js";
import { withoutSecrets } from "../../events/text.js";

/** JSON that cannot end the script element that it is put in. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

/** The most that one list of one task takes in the page, in bytes. */
const MAX_SIZE = 4 * 2 ** 20;

/** The start and the end of a list of any length. Items are held as JSON, so their size in the page is known. */
export class AbridgedList {
  /** The bytes of the items that are held. */
  size = 0;
  /** How many items it has been given. */
  length = 0;
  #head: string[] = [];
  #tail: string[] = [];

  push(item: unknown): void {
    const json = toJson(item);
    this.#tail.push(json);
    this.size += sizeOf(json);
    this.length++;
    if (this.size > 2 * MAX_SIZE) this.shrink(MAX_SIZE);
  }

  /** Cuts from the middle. A quarter of the room is for the start, where a compiler's first error is. */
  shrink(bytes: number): void {
    const room = Math.min(bytes, MAX_SIZE);
    if (this.size <= room) return;
    const isWhole = this.#tail.length === this.length;
    this.size = 0;
    this.#head = this.#takeUpTo(room / 4, isWhole ? this.#tail : this.#head);
    this.#tail = this.#takeUpTo(room, this.#tail.reverse()).reverse();
  }

  /** The list as the page's `Abridged` type, masked for later secrets. That only shortens it, so `size` is a bound. */
  json(): string {
    const masked = (items: string[]): string[] =>
      hasSecrets() ? items.map((json) => toJson(withoutSecrets(JSON.parse(json)))) : items;
    const cut = this.length - this.#head.length - this.#tail.length;
    return `[${[...masked(this.#head), ...(cut > 0 ? [cut] : []), ...masked(this.#tail)].join(",")}]`;
  }

  /** The first of `items`, for as long as they leave `size` within `limit`. */
  #takeUpTo(limit: number, items: string[]): string[] {
    const taken: string[] = [];
    for (const item of items) {
      const size = this.size + sizeOf(item);
      if (size > limit) break;
      taken.push(item);
      this.size = size;
    }
    return taken;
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
