import { optionalText } from "../base/text/format.js";
import { nextTurn } from "../base/time.js";
import { peek } from "../base/values.js";
import { countedProgress } from "../events/progress.js";
import type { ProgressEvent } from "../events/types.js";
import type { TaskNode } from "./task.js";

/** So many events in a row, with no pause between them, are a flood. */
const FLOOD = 1000;
/** Drawing a frame or collecting garbage takes less than this, and does not end a flood. */
const PAUSE_MS = 10;

/**
 * Turns a task's `progress` calls into events. Our own renderers cannot show a flood, so unless a plugin or a
 * custom renderer listens, most calls in one only store their arguments and do not even read the clock.
 * That alone halves the time of the benchmark's million calls, and the events that are made take the one path.
 */
export class ProgressReporter {
  /** The last event, for as long as its stage lasts. */
  latest: ProgressEvent | undefined;
  readonly #task: TaskNode;
  #streak = 0;
  #skips = 0;
  #isHolding = false;
  #amount: unknown;
  #second: unknown;
  #third: unknown;

  constructor(task: TaskNode) {
    this.#task = task;
  }

  report(amount: unknown, second: unknown, third: unknown): void {
    this.#amount = amount;
    this.#second = second;
    this.#third = third;
    this.#isHolding = true;
    if (this.#skips > 0) this.#skips--;
    else this.#emitAndThin();
  }

  /** Sends the call that is being held, if any. It must go before the task's next event. */
  flush(): void {
    this.#skips = 0;
    if (this.#isHolding) this.#emit();
  }

  #emitAndThin(): void {
    const before = this.latest?.time ?? 0;
    const { time } = this.#emit();
    this.#streak = time - before <= (this.#streak < FLOOD ? 1 : PAUSE_MS) ? this.#streak + 1 : 0;
    if (this.#streak < FLOOD || this.#task.output.hasCustomListeners) return;
    // One more each time, so that the calls which are passed over stay a small share of those so far.
    this.#skips = this.#streak - FLOOD;
    nextTurn(() => this.flush());
  }

  #emit(): ProgressEvent {
    const event: ProgressEvent = { type: "progress", id: this.#task.id, time: Date.now() };
    const isCount = typeof this.#second === "number" || this.#third !== undefined;
    const extra = isCount ? this.#third : this.#second;
    if (isCount) {
      const { fraction, done, total } = countedProgress(this.#amount, this.#second);
      const unit = (typeof extra === "object" ? peek(extra, "unit") : undefined) ?? this.#task.plan.unit;
      if (fraction !== undefined) event.fraction = fraction;
      if (done !== undefined) event.done = done;
      if (total !== undefined) event.total = total;
      if (typeof unit === "string") event.unit = unit;
    } else if (typeof this.#amount === "number" && !Number.isNaN(this.#amount)) {
      event.fraction = Math.min(1, Math.max(0, this.#amount));
    }
    const message = optionalText(typeof extra === "object" ? peek(extra, "message") : extra);
    if (message !== undefined) event.message = message;
    this.#isHolding = false;
    this.latest = event;
    this.#task.emit(event);
    return event;
  }
}
