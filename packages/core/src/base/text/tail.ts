/** A bound on memory for when every line is very long. */
const MAX_CHARACTERS = 4 * 2 ** 20;

/** The newest lines of an endless supply. */
export class Tail {
  /** How many lines it has let go. That is also the number of the oldest one that it holds. */
  dropped = 0;
  size = 0;
  /** How many characters it holds. */
  characters = 0;
  readonly #capacity: number;
  readonly #ring: string[] = [];

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  push(line: string): void {
    this.characters += line.length;
    while (this.size === this.#capacity || (this.characters > MAX_CHARACTERS && this.size > 0)) {
      const oldest = this.dropped++ % this.#capacity;
      this.characters -= (this.#ring[oldest] as string).length;
      this.#ring[oldest] = "";
      this.size--;
    }
    this.#ring[(this.dropped + this.size++) % this.#capacity] = line;
  }

  /** Lets go of every line, and counts it as dropped. */
  clear(): void {
    this.dropped += this.size;
    this.#ring.length = this.size = this.characters = 0;
  }

  /** The last `count` lines, oldest first. */
  newest(count = this.size): string[] {
    const lines: string[] = [];
    for (let index = Math.max(0, this.size - count); index < this.size; index++)
      lines.push(this.#ring[(this.dropped + index) % this.#capacity] as string);
    return lines;
  }
}
