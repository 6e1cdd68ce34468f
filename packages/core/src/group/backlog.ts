import type { Contender } from "./slots.js";

/**
 * The jobs of a `map` call that wait while nobody is looking. Each is made when its turn comes, so a long list
 * costs the garbage collector nothing. It takes one place in the queue for each job.
 */
export class Backlog implements Contender {
  readonly #make: (index: number) => Contender;
  readonly #end: number;
  #next: number;
  /** Those made before their turn, last first. */
  #made: Contender[] | undefined;

  constructor(from: number, end: number, make: (index: number) => Contender) {
    this.#next = from;
    this.#end = end;
    this.#make = make;
  }

  get hasUnmade(): boolean {
    return this.#next < this.#end;
  }

  begin(): boolean {
    return (this.#made?.pop() ?? this.#make(this.#next++)).begin();
  }

  makeAll(): void {
    if (!this.hasUnmade) return;
    this.#made = [];
    while (this.hasUnmade) this.#made.push(this.#make(this.#next++));
    this.#made.reverse();
  }
}
