import { type Adoption, adoptAt } from "../adapter/adopt.js";
import { after } from "../base/time.js";
import { decodeEvent } from "../events/decode.js";
import type { FinishEvent } from "../events/types.js";
import type { Ending } from "../work/mirror.js";
import type { Place } from "../work/types.js";
import { probeThread } from "./probe.js";

const PROBE_INTERVAL_MS = 200;

/** Why the linking thread stops waiting for a call. */
export type Loss = "gone" | "blocked";

/** One `linked` call, as the linking thread sees it: its tasks, and whether its thread is still there. */
export class LinkedCall {
  readonly #adoption: Adoption;
  readonly #thread: number;
  readonly #onLost: (why: Loss) => void;
  readonly #probeTimer: NodeJS.Timeout;
  #maxBlockedMs: number | undefined;
  #clearDeadline: (() => void) | undefined;

  constructor(place: Place, thread: number, onLost: (why: Loss) => void) {
    this.#adoption = adoptAt(place, { mergesRoot: true });
    this.#thread = thread;
    this.#onLost = onLost;
    this.#probeTimer = setInterval(() => void this.#probe(), PROBE_INTERVAL_MS).unref();
  }

  get title(): string {
    return `Thread ${this.#thread}`;
  }

  /** How the call's function ended, once it has. */
  get end(): FinishEvent | undefined {
    return this.#adoption.rootEnd;
  }

  accept(line: string): void {
    const recorded = decodeEvent(line);
    if (recorded) this.#adoption.accept(recorded);
  }

  /** For when the task's body has ended. The task now waits for this call as for a child, so the process must too. */
  keepProcessAlive(): void {
    this.#probeTimer.ref();
    void this.#probe();
  }

  /** Gives up on the thread once it has been blocked for `ms`. One that answers may clean up for as long as it needs. */
  giveUpIfBlockedFor(ms: number): void {
    this.#maxBlockedMs = ms;
    this.#clearDeadline?.();
    this.#clearDeadline = after(ms, () => this.#onLost("blocked"));
  }

  close(ending: Ending): void {
    clearInterval(this.#probeTimer);
    this.#clearDeadline?.();
    this.#maxBlockedMs = undefined;
    void this.#adoption.close(ending);
  }

  async #probe(): Promise<void> {
    const state = await probeThread(this.#thread);
    if (state === "gone") this.#onLost("gone");
    else if (state === "responsive" && this.#maxBlockedMs !== undefined)
      this.giveUpIfBlockedFor(this.#maxBlockedMs);
  }
}
