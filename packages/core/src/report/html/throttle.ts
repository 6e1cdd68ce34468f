import { lifetime } from "../../base/process/lifetime.js";
import { monotonicNow } from "../../base/time.js";

/** Beyond its free time, the action may take a tenth of the time. */
const SHARE = 0.1;

/**
 * Throttles a costly action, such as writing the whole page again after each of thousands of top-level tasks.
 * The result runs it at once while it is within `freeMs` and its share, and otherwise later, at the latest at exit.
 */
export function throttleByCost(action: () => void): (freeMs: number) => void {
  /** The moment at which the time that it has taken so far is no more than its share. */
  let earnedAt = 0;
  let timer: NodeJS.Timeout | undefined;

  function run(): void {
    clearTimeout(timer);
    timer = undefined;
    lifetime().offExit(runLate);
    const began = monotonicNow();
    action();
    earnedAt = Math.max(earnedAt, began) + (monotonicNow() - began) / SHARE;
  }

  function runLate(): void {
    try {
      run();
    } catch (error) {
      // A timer or an exit has no caller to throw to.
      process.emitWarning(error as Error);
    }
  }

  return (freeMs) => {
    const wait = earnedAt - freeMs / SHARE - monotonicNow();
    if (wait <= 0) run();
    else if (!timer) {
      timer = setTimeout(runLate, wait).unref();
      lifetime().onExit(runLate);
    }
  };
}
