import { lifetime } from "../base/process/lifetime.js";
import { afterPoll, realTimeout } from "../base/time.js";

const PROBE_MS = 50;
const STARVED_S = 0.1;

// `process.uptime` is the one clock that fake timers leave alone.
let probeSentAt: number | undefined;

/** Notes the time, unless the last note's timer has yet to fire. */
export function probeEventLoop(): void {
  if (probeSentAt !== undefined || !lifetime().isListening) return;
  probeSentAt = process.uptime();
  realTimeout(() => {
    probeSentAt = undefined;
  }, PROBE_MS).unref();
}

/**
 * Calls `then` at once, unless a run of synchronous tasks has starved the event loop.
 * Then it lets the loop turn first, so that Ctrl-C is heard between those tasks and not after the last.
 */
export function breathe(then: () => void): void {
  if (isStarved()) afterPoll(then);
  else then();
}

export function isStarved(): boolean {
  return probeSentAt !== undefined && process.uptime() - probeSentAt > STARVED_S;
}
