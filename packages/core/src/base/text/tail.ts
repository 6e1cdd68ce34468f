/** A bound on memory for when every line is very long. */
const MAX_CHARACTERS = 4 * 2 ** 20;

/** The newest lines of an endless supply. */
export class Tail {
  dropped = 0;
  readonly #capacity: number;
  readonly #ring: string[] = [];
  #start = 0;
  #size = 0;
  #characters = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  push(line: string): void {
    if (this.#size === this.#capacity) this.#dropOldest();
    this.#ring[(this.#start + this.#size++) % this.#capacity] = line;
    this.#characters += line.length;
    while (this.#characters > MAX_CHARACTERS && this.#size > 1) this.#dropOldest();
  }

  /** The last `count` lines, oldest first. */
  newest(count = this.#size): string[] {
    const lines: string[] = [];
    for (let index = Math.max(0, this.#size - count); index < this.#size; index++) {
      lines.push(this.#ring[(this.#start + index) % this.#capacity] as string);
    }
    return lines;
  }

  #dropOldest(): void {
    this.#characters -= (this.#ring[this.#start] as string).length;
    this.#ring[this.#start] = "";
    this.#start = (this.#start + 1) % this.#capacity;
    this.#size--;
    this.dropped++;
  }
}
