import { setMaxListeners } from "node:events";
import { splitLines } from "../../base/text/clean.js";
import { dropOverwritten } from "../../base/text/clip.js";
import { CONTROLS } from "../../base/text/escapes.js";
import { after } from "../../base/time.js";
import type { Attempt } from "../attempt.js";
import { enter } from "../context.js";
import { type Address, checkAddress, checkListening, describeAddress } from "./address.js";
import { Poller } from "./poller.js";

/** A firewall may drop a connection with no answer, and a `ready` function may wait for the service itself. */
const PRECHECK_MS = 2000;

/** The `ready` option, once it has been checked. */
export type Ready = RegExp | Address | (() => unknown);

/** Finds out when a service is ready, in whichever way its `ready` option says. */
export class Readiness {
  readonly #ready: Ready;
  /** `shown` is the line or the address that proved it. */
  readonly #onReady: (shown: string, match?: RegExpExecArray) => void;
  readonly #stopped = new AbortController();
  #poller: Poller | undefined;

  constructor(ready: Ready, onReady: (shown: string, match?: RegExpExecArray) => void) {
    this.#ready = ready;
    this.#onReady = onReady;
    // Each check that has not answered listens.
    setMaxListeners(0, this.#stopped.signal);
  }

  /** For the end of an error's message. */
  get lastCheck(): string {
    if (!this.#poller) return "";
    const subject = this.#address ? ` of ${describeAddress(this.#address)}` : "";
    return `. The last check${subject} got: ${this.#poller.lastResult}`;
  }

  get #address(): Address | undefined {
    return this.#ready instanceof RegExp || typeof this.#ready === "function" ? undefined : this.#ready;
  }

  /** Rejects if the check passes before the service has started, since whatever comes next would use an old server. */
  precheck(attempt: Attempt): Promise<void> | undefined {
    const ready = this.#ready;
    if (ready instanceof RegExp || this.#stopped.signal.aborted) return undefined;
    // The last attempt's poller would take that server for the service.
    this.#poller?.stop();
    const isFunction = typeof ready === "function";
    const isTaken = async (): Promise<unknown> =>
      isFunction
        ? enter(attempt, () => ready())
        : checkListening(ready, this.#stopped.signal).then(() => true);
    const cause = isFunction
      ? "its ready function is true already. Make that tell the new service from an old one"
      : `something already answers on ${describeAddress(ready)}`;
    return new Promise((resolve, reject) => {
      const stopTimer = after(PRECHECK_MS, resolve);
      const conclude = (isOld: unknown): void => {
        stopTimer();
        if (isOld) reject(new Error(`The service "${attempt.task.title}" was not started, because ${cause}`));
        else resolve();
      };
      attempt.beforeEnd(() => conclude(false));
      isTaken().then(conclude, () => conclude(false));
    });
  }

  /** Call it once the attempt's function has been called. */
  startPolling(attempt: Attempt): void {
    const ready = this.#ready;
    if (ready instanceof RegExp || attempt.isClosed || this.#stopped.signal.aborted) return;
    const check =
      typeof ready === "function"
        ? () => enter(attempt, () => ready())
        : () => checkAddress(ready, this.#stopped.signal).then(() => true);
    this.#poller?.stop();
    this.#poller = new Poller(check, () =>
      this.#onReady(this.#address ? describeAddress(this.#address) : ""),
    );
    void this.#poller.poll();
  }

  /** The text is as it was logged: a password that is also a word in the ready line must not hide that line. */
  onLine(text: string): void {
    const pattern = this.#ready;
    if (!(pattern instanceof RegExp) || this.#stopped.signal.aborted) return;
    for (const line of splitLines(text).map(withoutControls)) {
      pattern.lastIndex = 0;
      const match = pattern.exec(line);
      if (match) this.#onReady(line, match);
    }
  }

  stop(): void {
    this.#poller?.stop();
    this.#stopped.abort();
  }
}

/** What a terminal would show of the line. `cleanLine` would mask it too. */
function withoutControls(line: string): string {
  return dropOverwritten(line).replace(CONTROLS, (code) => (code === "\t" ? " " : ""));
}
