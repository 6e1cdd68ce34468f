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

  /** How many characters it holds. */
  get characters(): number {
    return this.#characters;
  }

  get size(): number {
    return this.#size;
  }

  push(line: string): void {
    if (this.#size === this.#capacity) this.#dropOldest();
    this.#ring[(this.#start + this.#size++) % this.#capacity] = line;
    this.#characters += line.length;
    while (this.#characters > MAX_CHARACTERS && this.#size > 1) this.#dropOldest();
  }

  /** Lets go of every line, and counts it as dropped. */
  clear(): void {
    this.dropped += this.#size;
    this.#ring.length = this.#start = this.#size = this.#characters = 0;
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
