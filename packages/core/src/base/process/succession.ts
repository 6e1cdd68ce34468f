import { afterPoll, uptimeMs } from "../time.js";

/** Uses are in quick succession once this many have each ended within `QUICK_MS` of the one before. */
const QUICK_USES = 32;
const QUICK_MS = 25;

/**
 * Puts off tearing down what the next of many quick uses would only set up again. It is never put off for a single
 * use or a slow one: a signal listener that stays keeps Ctrl-C from stopping the synchronous code that follows.
 */
export class Succession {
  readonly #putOff = new Set<() => void>();
  #quickUses = 0;
  #lastEndAt = 0;
  #isInUse = false;
  #isCheckDue = false;

  get isQuick(): boolean {
    return this.#quickUses >= QUICK_USES;
  }

  begin(): void {
    this.#isInUse = true;
  }

  /** `tearDown` is as for `whenOver`. */
  end(tearDown: () => void): void {
    const now = uptimeMs();
    this.#isInUse = false;
    if (now - this.#lastEndAt < QUICK_MS) this.#quickUses++;
    else this.#stop();
    this.#lastEndAt = now;
    if (this.isQuick) this.#stopUnlessUsedSoon();
    this.whenOver(tearDown);
  }

  /** Calls `tearDown` now, or when the quick uses stop. So it must check that its thing is still unused. */
  whenOver(tearDown: () => void): void {
    if (this.isQuick) this.#putOff.add(tearDown);
    else tearDown();
  }

  #stopUnlessUsedSoon(): void {
    if (this.#isCheckDue) return;
    this.#isCheckDue = true;
    const uses = this.#quickUses;
    const askedAt = uptimeMs();
    const check = (): void => {
      this.#isCheckDue = false;
      if (this.#isInUse) return;
      // If the program has been blocking, a signal may be waiting, and would be lost along with its listener.
      if (uses === this.#quickUses && uptimeMs() - askedAt < QUICK_MS) this.#stop();
      else this.#stopUnlessUsedSoon();
    };
    // Twice, since the caller of a top-level task itself goes on only after one poll.
    afterPoll(() => afterPoll(check));
  }

  #stop(): void {
    this.#quickUses = 0;
    const due = [...this.#putOff];
    this.#putOff.clear();
    for (const tearDown of due) tearDown();
  }
}
