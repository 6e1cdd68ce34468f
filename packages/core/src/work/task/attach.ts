import type { Task } from "../../types/task.js";
import { placeOf, topLevel } from "./place.js";
import { type Place, Tie } from "./tie.js";

const DONE = Promise.resolve();

export interface Work {
  /** The task was canceled, timed out or threw. May be called before `attach` returns, and more than once. */
  cancel(reason: unknown): void;
  /** The process is about to exit. Only synchronous code runs. */
  halt?(reason: unknown): void;
}

/**
 * Makes outside work, such as a child process, part of `task`, just as a child task is: the task cancels it, and
 * waits for it before running clean-ups. With no task it belongs to the process, and Ctrl-C cancels it. So does `signal`.
 * Call the function that this returns when the work has ended, and await it before settling.
 */
export function attach(task: Task | undefined, work: Work, signal?: AbortSignal): () => Promise<void> {
  return attachAt(placeOf(topLevel, task, signal && { signal }), work);
}

export function attachAt(place: Place, work: Work): () => Promise<void> {
  let detached: Promise<void> | undefined;
  const detach = (): Promise<void> => {
    if (detached) return detached;
    // Most work is let go at once, and then needs no promise of its own.
    let isDone = false;
    let resolve: (() => void) | undefined;
    detached = DONE;
    tie.undo(() => {
      isDone = true;
      resolve?.();
    });
    if (!isDone) {
      detached = new Promise((settle) => {
        resolve = settle;
      });
    }
    return detached;
  };
  const tie = new Tie(
    {
      cancel: ({ reason }) => work.cancel(reason),
      halt(reason) {
        work.halt?.(reason);
        detach();
      },
    },
    place,
  );
  tie.fasten();
  return detach;
}
