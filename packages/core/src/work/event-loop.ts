import { lifetime } from "../base/process/lifetime.js";
import { afterPoll, nextTurn, onceWithin, uptimeMs } from "../base/time.js";

// Node delivers Ctrl-C only when the event loop turns, and a run of synchronous tasks never lets it.

const STARVED_MS = 100;

/** Goes up when a probe comes back, so two equal readings mean that the loop has not turned between them. */
let turns = 0;
/** By `uptimeMs`, the one clock that fake timers leave alone. */
let probeSentAt: number | undefined;

/** Sends a callback round the event loop, unless one is on its way. How long it takes shows whether the loop is starved. */
export function probeEventLoop(): void {
  if (probeSentAt !== undefined || !lifetime().isListening) return;
  probeSentAt = uptimeMs();
  nextTurn(onProbeBack);
}

function onProbeBack(): void {
  probeSentAt = undefined;
  turns++;
}

export function loopTurns(): number {
  return turns;
}

function isStarved(): boolean {
  return probeSentAt !== undefined && uptimeMs() - probeSentAt > STARVED_MS;
}

/** Calls `then` at once, or after a turn of the event loop if that is starved. */
export function yieldIfStarved(then: () => void): void {
  if (isStarved()) afterPoll(then);
  else then();
}

/** Calls `then` once a rejection that is under way has reached its listeners, or Node has found that it has none. */
export function afterRejections(then: () => void): void {
  // The timer is for a test that runs a fake clock to its end, which would otherwise find none left and stop too soon.
  yieldIfStarved(() => nextTurn(onceWithin(0, then)));
}

/** Holds a queue's next tasks back while the event loop is starved. */
export class StartPacer {
  readonly #retry: () => void;
  /** How many starts need not wait. They count only in the turn in which they were earned. */
  #freeStarts = 0;
  #earnedInTurn = 0;
  #isRetryPending = false;

  /** `retry` is called once the loop has turned, after `mayStart` has refused. */
  constructor(retry: () => void) {
    this.#retry = retry;
  }

  /** A task that let the loop turn is no part of an endless synchronous run, so its successor can start at once. */
  onEnd(startedInTurn: number): void {
    if (startedInTurn === turns) return;
    this.#freeStarts = this.#earnedInTurn === turns ? this.#freeStarts + 1 : 1;
    this.#earnedInTurn = turns;
  }

  mayStart(): boolean {
    if (this.#earnedInTurn === turns && this.#freeStarts > 0) {
      this.#freeStarts--;
      return true;
    }
    if (!isStarved()) return true;
    if (!this.#isRetryPending) afterPoll(this.#onTurn);
    this.#isRetryPending = true;
    return false;
  }

  readonly #onTurn = (): void => {
    this.#isRetryPending = false;
    this.#retry();
  };
}
