/** Opens once, and calls back those who ask before or after. */
export class Latch {
  #waiting: (() => void)[] | undefined = [];

  readonly open = (): void => {
    const waiting = this.#waiting ?? [];
    this.#waiting = undefined;
    for (const then of waiting) then();
  };

  whenOpen(then: () => void): void {
    if (this.#waiting) this.#waiting.push(then);
    else then();
  }
}
