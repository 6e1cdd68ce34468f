import { setMaxListeners } from "node:events";
import { describeError, errorText } from "../../base/errors/describe.js";
import { dropOverwritten, splitLines } from "../../base/text/clean.js";
import { CONTROLS } from "../../base/text/escapes.js";
import { toText } from "../../base/text/format.js";
import { after, onceWithin } from "../../base/time.js";
import { ignore } from "../../base/values.js";
import type { Attempt } from "../attempt.js";
import { enter } from "../context.js";
import { type Address, checkAddress, checkListening, describeAddress } from "./address.js";

/** A firewall may drop a connection with no answer, and a `ready` function may wait for the service itself. */
const PRECHECK_MS = 2000;
const INTERVAL_MS = 100;
/** A check that has not answered by then may still do so, but the next one no longer waits for it. */
const PATIENCE_MS = 1000;

/** The `ready` option, once it has been checked. */
export type Ready = RegExp | Address | (() => unknown);

/** Asks a service's address, or its `ready` function, whether it is ready. */
export class Poller {
  /** What the last check to answer gave or threw, for the end of an error's message. */
  lastCheck = "";
  readonly #ready: Exclude<Ready, RegExp>;
  /** Empty for a function. */
  readonly #address: string;
  /** Stops the checks of the latest attempt. */
  #checks = new AbortController();
  #cancelTimer = ignore;

  constructor(ready: Exclude<Ready, RegExp>) {
    this.#ready = ready;
    this.#address = typeof ready === "function" ? "" : describeAddress(ready);
  }

  /** Rejects if the check passes before the service has started, since whatever comes next would use an old server. */
  async refuseOldServer(attempt: Attempt): Promise<void> {
    // The last attempt's checks would take that server for the service.
    this.stop();
    this.#checks = new AbortController();
    // Each check that has not answered listens.
    setMaxListeners(0, this.#checks.signal);
    const isOld = await new Promise((resolve) => {
      const giveUp = onceWithin(PRECHECK_MS, () => resolve(false));
      attempt.beforeEnd(giveUp);
      void this.#ask(attempt, checkListening).then(resolve, ignore).then(giveUp);
    });
    if (!isOld) return;
    const cause = this.#address
      ? `something already answers on ${this.#address}`
      : "its ready function is true already. Make that tell the new service from an old one";
    throw new Error(`The service "${attempt.task.title}" was not started, because ${cause}`);
  }

  /** Checks until it is stopped. `onReady` gets the address that proved it. */
  start(attempt: Attempt, onReady: (address: string) => void): void {
    const { signal } = this.#checks;
    const prefix = `. The last check${this.#address && ` of ${this.#address}`} got: `;
    let latest = 0;
    const check = async (): Promise<void> => {
      const number = ++latest;
      this.#cancelTimer = after(PATIENCE_MS, check);
      try {
        const answer = await this.#ask(attempt, checkAddress);
        if (answer && !signal.aborted) onReady(this.#address);
        if (!signal.aborted) this.lastCheck = prefix + toText(answer);
      } catch (error) {
        if (!signal.aborted)
          this.lastCheck = prefix + errorText(describeError(error)).replace(/\n\s*/g, ", ");
      }
      if (number !== latest || signal.aborted) return;
      this.#cancelTimer();
      this.#cancelTimer = after(INTERVAL_MS, check);
    };
    if (signal.aborted || attempt.isClosed) return;
    this.lastCheck = `${prefix}no answer`;
    void check();
  }

  stop(): void {
    this.#cancelTimer();
    this.#checks.abort();
  }

  async #ask(attempt: Attempt, check: typeof checkAddress): Promise<unknown> {
    const ready = this.#ready;
    if (typeof ready === "function") return enter(attempt, () => ready());
    await check(ready, this.#checks.signal);
    return true;
  }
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
