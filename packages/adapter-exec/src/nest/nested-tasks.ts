import type { Readable } from "node:stream";
import type { Task } from "tasklight";
import { type Adoption, adopt, decodeEvent } from "tasklight/adapter";
import type { DelayQueue } from "../output/delay-queue.js";
import { type ByteSink, EventFilter } from "./event-filter.js";

const HOLD_MS = 10;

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

  /** The error of the command's last top-level task that failed. */
  get error(): Error | undefined {
    return this.#adoption?.error;
  }

  /**
   * Takes this command's events out of a stream, and passes the rest on to `sink`. `delay` keeps both in order.
   * Give `forwarded` for a stream that another program reads, and may be waiting on: an unfinished line, such as a
   * prompt, is then held back only for a moment.
   */
  filter(sink: ByteSink, delay: DelayQueue, forwarded?: Readable): ByteSink {
    const filter = new EventFilter(this.mark, sink, (json) => delay.add(() => this.#accept(json)));
    if (!forwarded) return filter;
    let chunks = 0;
    const releaseIfIdle = (): void => {
      const before = chunks;
      // After a blocked event loop, timers run before pipes are read.
      setImmediate(() => {
        if (forwarded.isPaused()) timer.refresh();
        else if (chunks === before) filter.release();
      });
    };
    const timer = setTimeout(releaseIfIdle, HOLD_MS).unref();
    return {
      write(chunk) {
        chunks++;
        filter.write(chunk);
        timer.refresh();
      },
      end() {
        clearTimeout(timer);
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
