import { lifetime } from "../../base/process/lifetime.js";
import { monotonicNow } from "../../base/time.js";

/** The action may take this long in all, and a tenth of the time beyond. */
const FREE_MS = 2000;
const SHARE = 0.1;

/**
 * Throttles a costly action, such as writing the whole page again after each of thousands of top-level tasks.
 * The result runs it at once while it is within its share of the time, and otherwise later, at the latest at exit.
 */
export function throttleByCost(action: () => void): (isUrgent: boolean) => void {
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

  return (isUrgent) => {
    const wait = earnedAt - FREE_MS / SHARE - monotonicNow();
    if (isUrgent || wait <= 0) run();
    else if (!timer) {
      timer = setTimeout(runLate, wait).unref();
      lifetime().onExit(runLate);
    }
  };
}
