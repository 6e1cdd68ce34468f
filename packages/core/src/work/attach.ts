import { type Deferred, deferred, silence } from "./awaitable.js";
import { join, leave } from "./join.js";
import { isDeadline } from "./timeouts.js";
import type { Place, Work } from "./types.js";
import { PossibleFailure } from "./unhandled.js";

/** Work that is not a task, such as a child process. */
export interface OutsideWork {
  /** The task was canceled, timed out or threw. May be called before `attach` returns, and more than once. */
  cancel(reason: unknown): void;
  /** The process is about to exit. Only synchronous code runs. */
  halt?(reason: unknown): void;
  /** If it has ended by itself and only its output is still being read, hurries that, and resolves when it has left. */
  settleIfEnded?(): Promise<void> | undefined;
}

/** Call it, and await it, when the work has ended. */
export interface Detach {
  (): Promise<void>;
  /** Detaches once `ended` settles, and gives the promise for the program. Its rejection counts as a child task's does. */
  after<T>(title: string, ended: Promise<T>): Promise<T>;
}

/** Puts outside work in `place`. */
export function attachAt(place: Place, outside: OutsideWork): Detach {
  const cancelReasons: unknown[] = [];
  let left: Deferred<void> | undefined;
  const detach = (): Promise<void> => {
    if (left) return left.promise;
    // First, since leaving can end the task, and so lead back here.
    left = deferred();
    leave(work, place, left.resolve);
    return left.promise;
  };
  // Named before it is assigned, or V8 would allocate it as long-lived, and keep the task until a full collection.
  const after = <T>(title: string, ended: Promise<T>): Promise<T> => {
    const failure = new PossibleFailure();
    const { promise, resolve, reject } = deferred<T>(() => failure.markHandled());
    const onError = (error: unknown): Promise<void> => {
      const isCanceled = cancelReasons.includes(error);
      if (!isCanceled || isDeadline(error)) failure.raise(title, error, place);
      if (isCanceled || place.parent) silence(promise);
      return detach().then(() => reject(error));
    };
    void ended.then((value) => detach().then(() => resolve(value)), onError);
    return promise;
  };
  detach.after = after;
  const work: Work = {
    cancel({ reason }) {
      cancelReasons.push(reason);
      outside.cancel(reason);
    },
    settleIfEnded: () => outside.settleIfEnded?.(),
    halt(reason) {
      outside.halt?.(reason);
      detach();
    },
  };
  join(work, place);
  return detach;
}
