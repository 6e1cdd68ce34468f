import { afterEach, beforeEach, vi } from "vitest";
import { emulator, steady } from "../../../test-support/emulator.ts";
import { piped, script } from "../../../test-support/processes.ts";
import { sink } from "../../../test-support/sink.ts";
import { createRunner } from "../src/index.ts";
import { recorder } from "../src/testing/index.ts";

export { emulator, steady } from "../../../test-support/emulator.ts";
export { gate, sink, untilAborted } from "../../../test-support/sink.ts";

// Watching signals makes tasks yield to the real event loop, which a fake clock does not drive.
// So these runners leave signals alone, and the tests of signals use real processes.

/** A runner whose events are kept. */
export function recorded(options = {}) {
  const seen = recorder();
  const states = () => Object.fromEntries(seen.summaries.map(({ title, state }) => [title, state]));
  return { ...createRunner({ renderer: seen, signals: false, ...options }), seen, states };
}

/** A runner that draws on an emulated terminal. `frame` needs the fake clock. */
export function onTerminal(size = {}, options = {}) {
  const term = emulator(size);
  const shown = async () => (await term.lines()).map(steady);
  const frame = async (ms = 80) => {
    await vi.advanceTimersByTimeAsync(ms);
    return shown();
  };
  return { ...createRunner({ stream: term.stream, signals: false, ...options }), term, shown, frame };
}

export function useFakeClock() {
  beforeEach(() => void vi.useFakeTimers({ now: new Date("2026-03-01T12:00:00") }));
  afterEach(() => void vi.useRealTimers());
}

/** What a promise rejects with. Call it before advancing a fake clock, so that the rejection is handled. */
export function rejection(promise) {
  return promise.then(
    (value) => Promise.reject(new Error(`Expected a rejection, got ${value}`)),
    (error) => error,
  );
}

export const never = () => new Promise(() => {});
export const delay = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export function throws(value) {
  return () => {
    throw value;
  };
}

/** Arguments that make Node run `body` with core's names and a few helpers in scope. */
export const program = (body) =>
  script(`
    import fs from "node:fs";
    import { setTimeout as sleep } from "node:timers/promises";
    import { configure, group, limit, main, secret, service, start, suspend, wrap } from "tasklight";
    const forever = (t) => sleep(1e6, undefined, { signal: t?.signal });
    const lost = () => new Promise(() => {});
    const signaled = (name) => new Promise((resolve) => {
      const alive = setInterval(() => {}, 1000);
      process.once(name, () => resolve(clearInterval(alive)));
    });
    ${body}`);

/** A runner that writes plain lines to a stream that keeps them. */
export function inPipe(options = {}) {
  const out = sink();
  return { ...createRunner({ stream: out.stream, signals: false, ...options }), ...out };
}

/** Runs a program whose lines have no times. */
export const runScript = (body) =>
  piped(program(`configure({ timestamps: false, summary: false }); ${body}`));

/** Runs the fake clock to its end, and gives what `promise` came to. */
export async function settled(promise) {
  const result = Promise.allSettled([promise]);
  await vi.runAllTimersAsync();
  return (await result)[0];
}
