import type { AsyncLocalStorage } from "node:async_hooks";
import { builtin } from "../../base/builtin.js";

interface Lendable {
  lend(): void;
  reclaim(): void;
}

/** One caller's time with the terminal. Callers inside it take turns among themselves. */
interface Turn {
  outer: Turn | undefined;
  waiting: (() => void)[];
  busy: boolean;
  over: boolean;
}

const newTurn = (outer?: Turn): Turn => ({ outer, waiting: [], busy: false, over: false });

/** Lends the terminal to one caller at a time. */
export class Suspension {
  /** The screens that are in use. */
  readonly screens = new Set<Lendable>();
  readonly #outermost = newTurn();
  #context: AsyncLocalStorage<Turn> | undefined;
  #borrowers = 0;

  get isActive(): boolean {
    return this.#borrowers > 0;
  }

  /** Whether the running code is the one that has the terminal. */
  isBorrower(): boolean {
    return this.#currentTurn() !== this.#outermost;
  }

  async run<T>(borrow: () => T | PromiseLike<T>, revocation?: AbortSignal): Promise<T> {
    const outer = this.#currentTurn();
    if (outer.busy) await new Promise<void>((resolve) => outer.waiting.push(resolve));
    outer.busy = true;
    const turn = newTurn(outer);
    const end = (): void => this.#end(turn, outer);
    if (++this.#borrowers === 1) for (const screen of [...this.screens]) screen.lend();
    try {
      revocation?.throwIfAborted();
      revocation?.addEventListener("abort", end);
      this.#context ??= new (builtin("node:async_hooks").AsyncLocalStorage)();
      return await this.#context.run(turn, borrow);
    } finally {
      end();
    }
  }

  #end(turn: Turn, outer: Turn): void {
    if (turn.over) return;
    turn.over = true;
    if (--this.#borrowers === 0) {
      this.#context?.disable();
      for (const screen of [...this.screens]) screen.reclaim();
    }
    const next = outer.waiting.shift();
    outer.busy = next !== undefined;
    next?.();
  }

  #currentTurn(): Turn {
    let turn = this.#context?.getStore();
    while (turn?.over) turn = turn.outer;
    return turn ?? this.#outermost;
  }
}
