import { AsyncLocalStorage } from "node:async_hooks";
import { shared } from "../../base/shared.js";

/** One caller's time with the terminal. Callers inside it get the terminal one after another. */
interface Loan {
  outer?: Loan;
  /** Starts each caller inside it that has not finished. The first has the terminal. */
  queue: (() => void)[];
  isOver?: boolean;
}

export const loans = shared("loans", () => ({
  /** The screens that are in use. */
  screens: new Set<{ lend(): void; reclaim(): void }>(),
  borrowers: 0,
  outermost: { queue: [] } as Loan,
  context: new AsyncLocalStorage<Loan>(),
}));

/** Gives `borrow` the terminal, once earlier callers are done with it. When `revocation` aborts, the loan is over, whatever `borrow` is doing. */
export async function lendTerminal<T>(
  borrow: () => T | PromiseLike<T>,
  revocation?: AbortSignal,
): Promise<T> {
  const { screens, context } = loans();
  const outer = currentLoan();
  const isFirst = new Promise<void>((resolve) => outer.queue.push(resolve));
  if (outer.queue.length > 1) await isFirst;
  const loan: Loan = { outer, queue: [] };
  const end = (): void => {
    if (loan.isOver) return;
    loan.isOver = true;
    if (--loans().borrowers === 0) {
      context.disable();
      for (const screen of [...screens]) screen.reclaim();
    }
    outer.queue.shift();
    outer.queue[0]?.();
  };
  if (++loans().borrowers === 1) for (const screen of [...screens]) screen.lend();
  try {
    revocation?.throwIfAborted();
    revocation?.addEventListener("abort", end);
    return await context.run(loan, borrow);
  } finally {
    end();
  }
}

/** Whether the running code has been lent the terminal. */
export function isBorrower(): boolean {
  return currentLoan() !== loans().outermost;
}

function currentLoan(): Loan {
  let loan = loans().context.getStore();
  while (loan?.isOver) loan = loan.outer;
  return loan ?? loans().outermost;
}
