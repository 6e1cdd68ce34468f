import { callable } from "../base/check.js";
import { abortError } from "../base/errors/named.js";
import { copyString } from "../base/text/clip.js";
import { formatArgs, mergeFields, optionalText, toTable } from "../base/text/format.js";
import type { StageEvent, TaskEvent, TaskState } from "../events/types.js";
import type { Cleanup, Task, TaskHandle, TrackOptions } from "../types/task.js";
import type { Attempt } from "./attempt.js";
import { ATTEMPT } from "./context.js";
import { ASSIGNMENT_ADVICE } from "./porting.js";
import { track } from "./track.js";
import { logStream } from "./writable.js";

let lastTable = 0;

/** The `t` that user code holds. It turns whatever it is given into events. Methods are fields, so that they can be destructured. */
export class Handle implements Task {
  readonly #attempt: Attempt;

  constructor(attempt: Attempt) {
    this.#attempt = attempt;
  }

  get [ATTEMPT](): Attempt {
    return this.#attempt;
  }

  get id(): number {
    return this.#attempt.task.id;
  }

  get state(): TaskState {
    return this.#attempt.task.state;
  }

  get signal(): AbortSignal {
    return this.#attempt.signal;
  }

  get title(): string {
    return this.#attempt.task.title;
  }

  set title(title: string) {
    this.#report({ type: "update", id: this.id, time: Date.now(), title: optionalText(title) ?? "" });
  }

  set text(value: unknown) {
    this.#warnOfAssignment("text", value);
  }

  set output(value: unknown) {
    this.#warnOfAssignment("output", value);
  }

  log = (...args: unknown[]): void => {
    this.#report({ type: "log", id: this.id, time: Date.now(), message: copyString(formatArgs(args)) });
  };

  warn = (...args: unknown[]): void => {
    this.#report({ type: "warn", id: this.id, time: Date.now(), message: copyString(formatArgs(args)) });
  };

  stage = (name: string, current?: number, total?: number): void => {
    const event: StageEvent = {
      type: "stage",
      id: this.id,
      time: Date.now(),
      name: optionalText(name) ?? "",
    };
    if (Number.isFinite(current)) event.current = current;
    if (Number.isFinite(total)) event.total = total;
    this.#report(event);
  };

  progress = (amount: number, second?: unknown, third?: unknown): void => {
    const { task, isClosed } = this.#attempt.bodyAttempt;
    if (!isClosed) task.reportProgress(amount, second, third);
  };

  track = (<T>(iterable: Iterable<T> | AsyncIterable<T>, options?: TrackOptions) =>
    track(this.progress, iterable, {
      total: options?.total,
      unit: options?.unit ?? this.#attempt.task.plan.unit,
    })) as Task["track"];

  writable: Task["writable"] = () => logStream(this.#attempt);

  status = (text?: string): void => {
    this.#report({ type: "update", id: this.id, time: Date.now(), status: optionalText(text) ?? "" });
  };

  fields = (changes: Record<string, unknown>): void => {
    const fields = mergeFields(this.#attempt.task.fields, changes);
    this.#report({ type: "update", id: this.id, time: Date.now(), fields });
  };

  hint = (text: string): void => {
    if (!this.#attempt.bodyAttempt.isClosed) this.#attempt.task.setHint(optionalText(text));
  };

  table: Task["table"] = (title, header, rows) => {
    const { header: names, rows: cells } = toTable(header, rows);
    const table = {
      type: "table",
      id: this.id,
      table: ++lastTable,
      title: optionalText(title) ?? "",
      header: names,
    } as const;
    this.#report({ ...table, time: Date.now(), rows: cells });
    return { add: (row) => this.#report({ ...table, time: Date.now(), rows: toTable(names, [row]).rows }) };
  };

  succeed = (message?: string): void =>
    this.#attempt.setOutcome({ state: "succeeded", message: optionalText(message) });

  skip = (reason?: string): void =>
    this.#attempt.setOutcome({ state: "skipped", message: optionalText(reason) });

  fail = (reason?: unknown): void => {
    // An empty message tells renderers that the error says no more than the row does.
    const message = reason === undefined ? "" : typeof reason === "string" ? optionalText(reason) : undefined;
    const error = reason === undefined ? `${this.title} failed` : reason;
    this.#attempt.fail({
      state: "failed",
      error: typeof error === "string" ? new Error(error) : error,
      message,
    });
  };

  cancel = (reason?: unknown): void => {
    const error = reason === undefined || typeof reason === "string" ? abortError(reason) : reason;
    this.#attempt.setOutcome({ state: "canceled", error });
  };

  defer = (cleanup: Cleanup): void => {
    callable(cleanup, "argument to defer");
    this.#attempt.bodyAttempt.addCleanup(cleanup, false);
  };

  rollback = (cleanup: Cleanup): void => {
    callable(cleanup, "argument to rollback");
    this.#attempt.bodyAttempt.addCleanup(cleanup, true);
  };

  /** It becomes an ordinary property, so that there is one warning and the program can read the value back. */
  #warnOfAssignment(name: keyof typeof ASSIGNMENT_ADVICE, value: unknown): void {
    Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
    this.warn(ASSIGNMENT_ADVICE[name]);
  }

  #report(event: TaskEvent): void {
    if (!this.#attempt.bodyAttempt.isClosed) this.#attempt.task.report(event);
  }
}

/** What `start` returns: a task with no body, which its holder ends. */
export class OpenHandle extends Handle implements TaskHandle {
  stop = (): void => this[ATTEMPT].setOutcome({ state: "succeeded", display: "hidden" });

  info = (message?: string): void =>
    this[ATTEMPT].setOutcome({ state: "succeeded", display: "info", message: optionalText(message) });

  [Symbol.dispose](): void {
    this[ATTEMPT].release();
  }
}
