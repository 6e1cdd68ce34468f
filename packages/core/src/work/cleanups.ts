import { describeError, errorText } from "../base/errors/describe.js";
import type { Cleanup } from "../types/task.js";
import type { Attempt } from "./attempt.js";

/** An attempt's `defer` and `rollback` functions. They run one by one, last first. */
export class Cleanups {
  current: Attempt | undefined;
  readonly #attemptAt: (cleanup: Cleanup) => Attempt;
  readonly #stack: { cleanup: Cleanup; onlyIfWrong: boolean }[] = [];
  #wentWrong = false;
  #isRollback = false;
  #isLooping = false;
  #then: (() => void) | undefined;

  constructor(attemptAt: (cleanup: Cleanup) => Attempt) {
    this.#attemptAt = attemptAt;
  }

  add(cleanup: Cleanup, onlyIfWrong: boolean): void {
    this.#stack.push({ cleanup, onlyIfWrong });
  }

  run(wentWrong: boolean, then: () => void): void {
    this.#wentWrong = wentWrong;
    this.#then = then;
    this.next();
  }

  /** Goes on from the one that has just ended. Synchronous ones run in a loop, so any number fits on the stack. */
  next(): void {
    const { outcome, handle } = this.current ?? {};
    this.current = undefined;
    if (outcome?.state === "failed")
      handle?.warn(
        `${this.#isRollback ? "Rollback" : "Clean-up"} failed: ${errorText(describeError(outcome.error))}`,
      );
    if (this.#isLooping) return;
    this.#isLooping = true;
    while (!this.current && this.#stack.length > 0) this.#beginLast();
    this.#isLooping = false;
    if (!this.current) this.#then?.();
  }

  #beginLast(): void {
    const entry = this.#stack.pop();
    if (!entry || (entry.onlyIfWrong && !this.#wentWrong)) return;
    this.#isRollback = entry.onlyIfWrong;
    this.current = this.#attemptAt(entry.cleanup);
    this.current.begin();
  }
}
