import { builtin } from "../../base/builtin.js";
import { splitLines } from "../../base/text/clean.js";
import { dropOverwritten } from "../../base/text/clip.js";
import { CONTROLS } from "../../base/text/escapes.js";
import { realTimeout } from "../../base/time.js";
import { enter } from "../context.js";
import type { TaskNode } from "../task.js";
import { type Address, checkAddress, describeAddress } from "./address.js";
import { Poller } from "./poller.js";

/** A server that accepts a request and gives no answer in this time is not taken to be up. */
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
    builtin("node:events").setMaxListeners(0, this.#stopped.signal);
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

  /** Rejects if an old server still has the address, since whatever comes next would use that one. Only an address needs it. */
  precheck(title: string): Promise<void> | undefined {
    const address = this.#address;
    if (!address || this.#stopped.signal.aborted) return undefined;
    // The last attempt's poller would take that server for the service.
    this.#poller?.stop();
    const answers = checkAddress(address, this.#stopped.signal).then(
      () => true,
      () => false,
    );
    const silence = new Promise<boolean>((resolve) => realTimeout(resolve, PRECHECK_MS, false).unref());
    return Promise.race([answers, silence]).then((isTaken) => {
      if (isTaken)
        throw new Error(
          `The service "${title}" was not started, because something already answers on ${describeAddress(address)}`,
        );
    });
  }

  /** Call it once an attempt's function has been called. */
  startPolling(task: TaskNode): void {
    const ready = this.#ready;
    const { attempt } = task;
    if (ready instanceof RegExp || !attempt || this.#stopped.signal.aborted) return;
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
