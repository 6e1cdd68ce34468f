import { builtin } from "./builtin.js";

const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** Kept from before any fake clock is installed: our own turns of the event loop must always happen. */
export const { setImmediate: nextTurn } = builtin("node:timers");

/** Milliseconds on a clock that never jumps. The `performance` global would cost a millisecond to load. */
export function monotonicNow(): number {
  const time = process.hrtime();
  return time[0] * 1e3 + time[1] / 1e6;
}

/** A `setTimeout` for any length, where Node's own fires at once above 2^31 - 1. Returns its canceller. */
export function after(ms: number, callback: () => void): () => void {
  let timer: NodeJS.Timeout;
  const arm = (left: number): void => {
    timer =
      left > LONGEST_TIMEOUT
        ? setTimeout(() => arm(left - LONGEST_TIMEOUT), LONGEST_TIMEOUT)
        : setTimeout(callback, left);
  };
  arm(ms);
  return () => clearTimeout(timer);
}

/** Calls back once the event loop has polled, which is when Node delivers a signal that is waiting. */
export function afterPoll(callback: () => void): void {
  nextTurn(() => nextTurn(callback));
}
