import type { Cleanup } from "../types/task.js";
import type { Attempt } from "./attempt.js";

/** An attempt's `defer` and `rollback` functions. They run one by one, last first. */
export class Cleanups {
  current: Attempt | undefined;
  readonly #attemptAt: (cleanup: Cleanup) => Attempt;
  readonly #stack: { cleanup: Cleanup; isRollback: boolean }[] = [];
  #rollsBack = false;
  /** Whether `current` is a rollback. */
  isRollback = false;
  #isLooping = false;
  #then: (() => void) | undefined;

  constructor(attemptAt: (cleanup: Cleanup) => Attempt) {
    this.#attemptAt = attemptAt;
  }

  get hasRollback(): boolean {
    return this.#stack.some(({ isRollback }) => isRollback);
  }

  add(cleanup: Cleanup, isRollback: boolean): void {
    this.#stack.push({ cleanup, isRollback });
  }

  run(rollsBack: boolean, then: () => void): void {
    this.#rollsBack = rollsBack;
    this.#then = then;
    this.next();
  }

  /** Goes on from the one that has just ended. Synchronous ones run in a loop, so any number fits on the stack. */
  next(): void {
    this.current = undefined;
    if (this.#isLooping) return;
    this.#isLooping = true;
    while (!this.current && this.#stack.length > 0) this.#beginLast();
    this.#isLooping = false;
    if (!this.current) this.#then?.();
  }

  #beginLast(): void {
    const last = this.#stack.pop();
    if (!last || (last.isRollback && !this.#rollsBack)) return;
    this.isRollback = last.isRollback;
    this.current = this.#attemptAt(last.cleanup);
    if (last.isRollback) this.current.task.step?.beforeRollback();
    this.current.begin();
  }
}
