import { builtin } from "./builtin.js";

const LONGEST_TIMEOUT = 2 ** 31 - 1;
/** The wall clock has stepped if it moved this much more, or less, than real time did. */
const STEP_MS = 250;

/** Kept from before any fake clock is installed: our own turns of the event loop must always happen. */
export const { setImmediate: nextTurn, setTimeout: realTimeout } = builtin("node:timers");

/** Milliseconds on a clock that never jumps. The `performance` global would cost a millisecond to load. */
export function monotonicNow(): number {
  const time = process.hrtime();
  return time[0] * 1e3 + time[1] / 1e6;
}

/** As `monotonicNow`, on the one clock that a test's fake timers leave alone. */
export function uptimeMs(): number {
  return process.uptime() * 1e3;
}

const clock = { asked: 0, wall: 0, monotonic: 0, steps: 0 };

/** A time of day with the wall clock's steps taken out, so that the distance between two is real time. */
export function steady(time: number = Date.now()): number {
  if (time !== clock.asked) {
    const wall = Date.now();
    const monotonic = monotonicNow();
    const step = wall - clock.wall - (monotonic - clock.monotonic);
    if (clock.wall > 0 && Math.abs(step) > STEP_MS) clock.steps += Math.round(step);
    clock.asked = time;
    clock.wall = wall;
    clock.monotonic = monotonic;
  }
  return time - clock.steps;
}

/** A `setTimeout` for any length, where Node's own fires at once above 2^31 - 1. It follows fake timers. */
export class Timer {
  #timeout!: NodeJS.Timeout;
  #keepsAlive = true;

  constructor(ms: number, callback: () => void) {
    this.#arm(ms, callback);
  }

  /** Whether it keeps the process running. */
  setKeepsAlive(keepsAlive: boolean): void {
    this.#keepsAlive = keepsAlive;
    // Under jsdom a timer is a number.
    this.#timeout[keepsAlive ? "ref" : "unref"]?.();
  }

  cancel(): void {
    clearTimeout(this.#timeout);
  }

  #arm(ms: number, callback: () => void): void {
    const next = ms > LONGEST_TIMEOUT ? () => this.#arm(ms - LONGEST_TIMEOUT, callback) : callback;
    this.#timeout = setTimeout(next, Math.min(ms, LONGEST_TIMEOUT));
    if (!this.#keepsAlive) this.setKeepsAlive(false);
  }
}

/** A `setTimeout` for any length, where Node's own fires at once above 2^31 - 1. Returns the function that cancels it. */
export function after(ms: number, callback: () => void): () => void {
  const timer = new Timer(ms, callback);
  return () => timer.cancel();
}

/** Returns a function that calls `callback`, and calls that itself after `ms`. Only the first call counts. */
export function onceWithin(ms: number, callback: () => void, startTimer: typeof after = after): () => void {
  let isCalled = false;
  const callOnce = (): void => {
    if (isCalled) return;
    isCalled = true;
    cancelTimer();
    callback();
  };
  const cancelTimer = startTimer(ms, callOnce);
  return callOnce;
}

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

const resolved = Promise.resolve();

/** As `queueMicrotask`, which Jest's fake timers replace. They cannot replace promises. */
export function nextMicrotask(callback: () => void): void {
  void resolved.then(callback);
}

/** Calls back once the event loop has polled, which is when Node delivers a signal that is waiting. */
export function afterPoll(callback: () => void): void {
  nextTurn(() => nextTurn(callback));
}

/** Blocks the thread. */
export function sleepSync(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}
