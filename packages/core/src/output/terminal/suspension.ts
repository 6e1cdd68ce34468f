import { AsyncLocalStorage } from "node:async_hooks";

/** One caller's time with the terminal. Callers inside it get the terminal one after another. */
interface Loan {
  outer?: Loan;
  /** Starts each caller inside it that has not finished. The first has the terminal. */
  queue: (() => void)[];
  isOver?: boolean;
}

/** Lends the terminal to one caller at a time. */
export class Suspension {
  /** The screens that are in use. */
  readonly screens = new Set<{ lend(): void; reclaim(): void }>();
  readonly #outermost: Loan = { queue: [] };
  readonly #context = new AsyncLocalStorage<Loan>();
  #borrowers = 0;

  get isActive(): boolean {
    return this.#borrowers > 0;
  }

  /** Whether the running code is the one that has the terminal. */
  isBorrower(): boolean {
    return this.#currentLoan() !== this.#outermost;
  }

  async run<T>(borrow: () => T | PromiseLike<T>, revocation?: AbortSignal): Promise<T> {
    const outer = this.#currentLoan();
    const isFirst = new Promise<void>((resolve) => outer.queue.push(resolve));
    if (outer.queue.length > 1) await isFirst;
    const loan: Loan = { outer, queue: [] };
    const end = (): void => this.#end(loan, outer);
    if (++this.#borrowers === 1) for (const screen of [...this.screens]) screen.lend();
    try {
      revocation?.throwIfAborted();
      revocation?.addEventListener("abort", end);
      return await this.#context.run(loan, borrow);
    } finally {
      end();
    }
  }

  #end(loan: Loan, { queue }: Loan): void {
    if (loan.isOver) return;
    loan.isOver = true;
    if (--this.#borrowers === 0) {
      this.#context.disable();
      for (const screen of [...this.screens]) screen.reclaim();
    }
    queue.shift();
    queue[0]?.();
  }

  #currentLoan(): Loan {
    let loan = this.#context.getStore();
    while (loan?.isOver) loan = loan.outer;
    return loan ?? this.#outermost;
  }
}
