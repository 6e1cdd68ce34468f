import { describeError, errorText } from "../../base/errors/describe.js";
import { splitLines } from "../../base/text/clean.js";
import { dropOverwritten } from "../../base/text/clip.js";
import { CONTROLS } from "../../base/text/escapes.js";
import { toText } from "../../base/text/format.js";
import { after } from "../../base/time.js";
import { ignore } from "../../base/values.js";
import type { Attempt } from "../attempt.js";
import { enter } from "../context.js";
import { type Address, checkAddress, checkListening, describeAddress } from "./address.js";

/** A firewall may drop a connection with no answer, and a `ready` function may wait for the service itself. */
const PRECHECK_MS = 2000;
const INTERVAL_MS = 100;
/** A check that has not answered by then may still do so, but the next one no longer waits for it. */
const PATIENCE_MS = 1000;

type Polled = Address | (() => unknown);

/** The `ready` option, once it has been checked. */
export type Ready = RegExp | Polled;

/** Rejects if the check passes before the service has started, since whatever comes next would use an old server. */
export async function refuseOldServer(ready: Polled, attempt: Attempt, signal: AbortSignal): Promise<void> {
  const isOld = await new Promise((resolve) => {
    attempt.beforeEnd(() => resolve(false));
    const stopTimer = after(PRECHECK_MS, () => resolve(false));
    attempt.beforeEnd(stopTimer);
    void ask(ready, attempt, signal, checkListening).catch(ignore).then(resolve).finally(stopTimer);
  });
  if (!isOld) return;
  const cause =
    typeof ready === "function"
      ? "its ready function is true already. Make that tell the new service from an old one"
      : `something already answers on ${describeAddress(ready)}`;
  throw new Error(`The service "${attempt.task.title}" was not started, because ${cause}`);
}

/** Checks until `signal` aborts. `onAnswer` gets what each check gave or threw, as text. */
export function poll(
  ready: Polled,
  attempt: Attempt,
  signal: AbortSignal,
  onAnswer: (isReady: boolean, text: string) => void,
): void {
  let cancelTimer = ignore;
  let latest = 0;

  function checkAfter(ms: number): void {
    cancelTimer();
    if (!signal.aborted) cancelTimer = after(ms, check);
  }

  async function check(): Promise<void> {
    const number = ++latest;
    checkAfter(PATIENCE_MS);
    try {
      const answer = await ask(ready, attempt, signal, checkAddress);
      if (!signal.aborted) onAnswer(Boolean(answer), toText(answer));
    } catch (error) {
      if (!signal.aborted) onAnswer(false, errorText(describeError(error)).replace(/\n\s*/g, ", "));
    }
    if (number === latest) checkAfter(INTERVAL_MS);
  }

  signal.addEventListener("abort", () => cancelTimer());
  if (!signal.aborted) void check();
}

async function ask(
  ready: Polled,
  attempt: Attempt,
  signal: AbortSignal,
  check: typeof checkAddress,
): Promise<unknown> {
  return typeof ready === "function" ? enter(attempt, () => ready()) : check(ready, signal).then(() => true);
}

/** The text is as it was logged: a password that is also a word in the ready line must not hide that line. */
export function matchLines(pattern: RegExp, text: string): RegExpExecArray | undefined {
  for (const line of splitLines(text)) {
    pattern.lastIndex = 0;
    // What a terminal would show of the line. `cleanLine` would mask it too.
    const match = pattern.exec(dropOverwritten(line).replace(CONTROLS, (code) => (code === "\t" ? " " : "")));
    if (match) return match;
  }
  return undefined;
}
