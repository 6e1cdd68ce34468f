import { join, leave } from "./join.js";
import type { Place, Work } from "./types.js";

/** Work that is not a task, such as a child process. */
export interface OutsideWork {
  /** The task was canceled, timed out or threw. May be called before `attach` returns, and more than once. */
  cancel(reason: unknown): void;
  /** The process is about to exit. Only synchronous code runs. */
  halt?(reason: unknown): void;
}

/** Puts outside work in `place`. Returns the function to call, and await, when it has ended. */
export function attachAt(place: Place, outside: OutsideWork): () => Promise<void> {
  let detached: Promise<void> | undefined;
  let isLeaving = false;
  const detach = (): Promise<void> => {
    // Leaving can end the task, and so lead back here before there is a promise.
    if (isLeaving) return detached ?? Promise.resolve();
    isLeaving = true;
    detached = new Promise((resolve) => leave(work, place, resolve));
    return detached;
  };
  const work: Work = {
    cancel: ({ reason }) => outside.cancel(reason),
    halt(reason) {
      outside.halt?.(reason);
      detach();
    },
  };
  join(work, place);
  return detach;
}
