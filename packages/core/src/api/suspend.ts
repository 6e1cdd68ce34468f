import { callable } from "../base/check.js";
import { ignore } from "../base/values.js";
import { wentWrong } from "../events/outcome.js";
import { lendTerminal } from "../output/terminal/suspension.js";
import { currentAttempt, parentFor } from "../work/context.js";

/**
 * Clears the live rows and lends the terminal to `fn`: another prompt library, `sudo`, an editor.
 * Task output is held meanwhile. Callers get it one at a time.
 * @example
 * await suspend(() => execFileSync("sudo", ["-v"], { stdio: "inherit" }));
 */
export function suspend<T>(fn: () => T | PromiseLike<T>): Promise<T> {
  callable(fn, "argument to suspend");
  const attempt = parentFor(currentAttempt());
  if (!attempt || attempt.cleanupOf) return lendTerminal(fn);

  // A task that has given up on its body takes the terminal back, or its rollback and its result would wait.
  const revocation = new AbortController();
  const stopWatching = attempt.beforeEnd(() => {
    const { outcome } = attempt;
    if (outcome && wentWrong(outcome)) revocation.abort(outcome.error);
  });
  const abortBefore = attempt.children.abort;
  const borrow = (): T | PromiseLike<T> => {
    const { abort } = attempt.children;
    if (abort && !abortBefore) throw abort.reason;
    return fn();
  };
  const lent: Promise<T> = lendTerminal(borrow, revocation.signal).finally(() => {
    stopWatching();
    if (revocation.signal.aborted) lent.catch(ignore);
  });
  return lent;
}
