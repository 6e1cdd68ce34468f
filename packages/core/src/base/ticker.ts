import { nextMicrotask } from "./time.js";

/**
 * Calls `callback` every `ms` without keeping the process alive, until the returned function is called.
 *
 * A test's fake clock drives it, as it does the program's own timers. Each timer is set from a microtask, because a
 * faked `setInterval` never runs out, and Jest's `runAllTimers` would give up on it as an infinite loop.
 */
export function every(ms: number, callback: () => void): () => void {
  let cancel: (() => void) | undefined;
  const schedule = (): void => {
    // The clock may be swapped before the timer is cleared, and one clock cannot clear another's timers.
    const clear = clearTimeout;
    const timer = setTimeout(() => {
      nextMicrotask(() => cancel && schedule());
      callback();
    }, ms);
    // Under jsdom a timer is a number.
    timer.unref?.();
    cancel = () => clear(timer);
  };
  schedule();
  return () => {
    cancel?.();
    cancel = undefined;
  };
}
