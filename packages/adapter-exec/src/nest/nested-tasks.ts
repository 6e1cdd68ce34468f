import type { Task } from "tasklight";
import { type Adoption, adopt, decodeEvent } from "tasklight/adapter";
import type { Delay } from "../output/delay.js";
import { type ByteSink, EventFilter } from "./event-filter.js";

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

  /** Takes this command's events out of a stream, and passes the rest on to `sink`. `delay` keeps both in order. */
  filter(sink: ByteSink, delay: Delay): ByteSink {
    return new EventFilter(this.mark, sink, (json) => delay.add(() => this.#accept(json)));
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

/** The mark guards against chance, not against the command, which is told it. That is not worth loading crypto. */
function randomWord(): string {
  return Math.random().toString(36).slice(2, 12).padEnd(10, "0");
}
