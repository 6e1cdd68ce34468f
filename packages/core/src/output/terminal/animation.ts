import type { EventEmitter } from "node:events";
import { lifetime } from "../../base/process/lifetime.js";
import type { OutputStream } from "../../types/options.js";
import { type Pausable, watchJobControl } from "./job-control.js";
import { isStandard } from "./write.js";

/** What keeps live rows moving: a tick, the terminal's resizes and Ctrl-Z. None keeps the process alive. */
export class Animation {
  readonly #stream: OutputStream & Partial<EventEmitter>;
  readonly #draw: () => void;
  readonly #stopJobControl: (() => void) | undefined;
  #interval = Infinity;
  #starter: NodeJS.Immediate | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(stream: OutputStream, screen: Pausable & { draw(): void }) {
    this.#stream = stream;
    this.#draw = () => screen.draw();
    this.#stream.on?.("resize", this.#draw);
    if (stream.isTTY && isStandard(stream) && lifetime().watching)
      this.#stopJobControl = watchJobControl(screen);
  }

  setInterval(interval: number): void {
    if (interval === this.#interval) return;
    this.#interval = interval;
    this.#stopTicking();
    // Work that ends within this turn of the event loop needs no timer, and a process's first is slow to make.
    this.#starter = setImmediate(() => {
      this.#starter = undefined;
      this.#timer = setInterval(this.#draw, interval).unref();
    });
  }

  stop(): void {
    this.#stopTicking();
    this.#stream.off?.("resize", this.#draw);
    this.#stopJobControl?.();
  }

  #stopTicking(): void {
    if (this.#starter) clearImmediate(this.#starter);
    if (this.#timer) clearInterval(this.#timer);
    this.#starter = this.#timer = undefined;
  }
}
