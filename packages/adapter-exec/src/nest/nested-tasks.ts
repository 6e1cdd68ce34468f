import type { Readable } from "node:stream";
import type { Task } from "tasklight";
import { type Adoption, adopt, decodeEvent } from "tasklight/adapter";
import type { ByteSink } from "../output/decoding.js";
import type { DelayQueue } from "../output/delay-queue.js";
import { quietTimer } from "../output/drain.js";
import { EventFilter } from "./event-filter.js";

/** How long an unfinished line is held back in case an event follows it. */
const HOLD_MS = 100;
/** And where another program reads the stream, and may be waiting for a prompt. */
const FORWARDED_HOLD_MS = 10;

/** The tasks of a command that uses Tasklight itself, shown as children of the task that ran it. */
export class NestedTasks {
  /** What the command puts before each event. It is new each time, so no text or old recording can hold it. */
  readonly mark = `tasklight-${randomWord()}${randomWord()}:`;
  readonly #task: Task;
  readonly #name: string;
  #adoption: Adoption | undefined;
  #hasWarned = false;

  constructor(task: Task, name: string) {
    this.#task = task;
    this.#name = name;
  }

  get hasAny(): boolean {
    return this.#adoption !== undefined;
  }

  get hasOpen(): boolean {
    return this.#adoption?.hasOpenTasks ?? false;
  }

  /** The error of the command's last top-level task that failed. */
  get error(): Error | undefined {
    return this.#adoption?.error;
  }

  /** Takes this command's events out of what `source` gives, and passes the rest on to `sink`. `delay` keeps both in order. */
  filter(sink: ByteSink, delay: DelayQueue, source: Readable, isForwarded: boolean): ByteSink {
    const filter = new EventFilter(this.mark, sink, (json) => delay.add(json, () => this.#accept(json)));
    const timer = quietTimer(isForwarded ? FORWARDED_HOLD_MS : HOLD_MS, () =>
      source.isPaused() ? timer.restart() : filter.release(),
    );
    return {
      write(chunk) {
        filter.write(chunk);
        if (filter.isHolding) timer.restart();
      },
      end() {
        timer.cancel();
        filter.end();
      },
    };
  }

  /** Ends the tasks that the command left open. */
  async close(state: "failed" | "canceled", error: unknown): Promise<void> {
    await this.#adoption?.close({ state, error });
  }

  #accept(json: string): void {
    try {
      const recorded = decodeEvent(json);
      if (!recorded) return;
      this.#adoption ??= adopt(this.#task);
      this.#adoption.accept(recorded);
    } catch (error) {
      if (!this.#hasWarned)
        this.#task.warn(`Cannot show the tasks of ${this.#name}: ${(error as Error).message}`);
      this.#hasWarned = true;
    }
  }
}

/** The mark only has to avoid chance matches, since the command is given it anyway, so crypto is not loaded. */
function randomWord(): string {
  return Math.random().toString(36).slice(2, 12).padEnd(10, "0");
}
