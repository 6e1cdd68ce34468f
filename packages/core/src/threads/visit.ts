import { type Adoption, adoptAt } from "../adapter/adopt.js";
import { after } from "../base/time.js";
import { decodeEvent } from "../events/decode.js";
import type { Ending } from "../work/mirror.js";
import type { Place } from "../work/types.js";
import { takePulse } from "./pulse.js";

const PULSE_GAP_MS = 200;

/** One `linked` call, as the linking thread sees it: its tasks, and whether its thread is still there. */
export class Visit {
  readonly #adoption: Adoption;
  readonly #thread: number;
  readonly #onLost: (why: "gone" | "busy") => void;
  readonly #ticker: NodeJS.Timeout;
  #patience: number | undefined;
  #stopDeadline: (() => void) | undefined;

  constructor(place: Place, thread: number, onLost: (why: "gone" | "busy") => void) {
    this.#adoption = adoptAt(place, { mergesRoot: true });
    this.#thread = thread;
    this.#onLost = onLost;
    this.#ticker = setInterval(() => void this.#check(), PULSE_GAP_MS).unref();
  }

  accept(line: string): void {
    const recorded = decodeEvent(line);
    if (recorded) this.#adoption.accept(recorded);
  }

  /** Nothing but this is left for the task to wait for, so it keeps the process alive as any child would. */
  waitFor(): void {
    this.#ticker.ref();
    void this.#check();
  }

  /** Gives up on the thread once it has been blocked for `ms`. One that answers may clean up for as long as it needs. */
  limit(ms: number): void {
    this.#patience = ms;
    this.#stopDeadline?.();
    this.#stopDeadline = after(ms, () => this.#onLost("busy"));
  }

  close(ending: Ending): void {
    clearInterval(this.#ticker);
    this.#stopDeadline?.();
    this.#patience = undefined;
    void this.#adoption.close(ending);
  }

  async #check(): Promise<void> {
    const pulse = await takePulse(this.#thread);
    if (pulse === "gone") this.#onLost("gone");
    else if (pulse === "alive" && this.#patience !== undefined) this.limit(this.#patience);
  }
}
