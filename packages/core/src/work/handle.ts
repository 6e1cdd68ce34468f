import type { Writable } from "node:stream";
import { builtin } from "../base/builtin.js";
import { callable } from "../base/check.js";
import { abortError } from "../base/errors/named.js";
import { copyString } from "../base/text/clean.js";
import { formatArgs, mergeFields, optionalText, toTable } from "../base/text/format.js";
import { LineSplitter } from "../base/text/line-splitter.js";
import type { StageEvent, TaskEvent, TaskState } from "../events/types.js";
import type { Cleanup, Table, Task, TaskHandle, TrackOptions } from "../types/task.js";
import type { Attempt } from "./attempt.js";
import { ATTEMPT } from "./context.js";
import { track } from "./track.js";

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
    this.#warnOfAssignment("text", value, "Assign its title, or call status(text).");
  }

  set output(value: unknown) {
    this.#warnOfAssignment("output", value, "Call log(line).");
  }

  log = (...args: unknown[]): void => {
    this.#report({ type: "log", id: this.id, time: Date.now(), message: copyString(formatArgs(args)) });
  };

  warn = (...args: unknown[]): void => {
    this.#report({ type: "warn", id: this.id, time: Date.now(), message: copyString(formatArgs(args)) });
  };

  stage = (given: string, current?: number, total?: number): void => {
    const name = optionalText(given) ?? "";
    const event: StageEvent = { type: "stage", id: this.id, time: Date.now(), name };
    if (Number.isFinite(current)) event.current = current;
    if (Number.isFinite(total)) event.total = total;
    this.#report(event);
  };

  progress = (amount: number, second?: unknown, third?: unknown): void => {
    const { task, isClosed } = this.#attempt.bodyAttempt;
    if (!isClosed) task.reportProgress(amount, second, third);
  };

  track = (<T>(iterable: Iterable<T> | AsyncIterable<T>, options?: TrackOptions) =>
    track(this.progress, iterable, options, this.#attempt.task.plan.unit)) as Task["track"];

  /** A last line with no newline is logged when the stream or the task ends. */
  writable = (): Writable => {
    const lines = new LineSplitter((line) => this.log(line));
    const stopWatching = this.#attempt.bodyAttempt.beforeEnd(() => lines.end());
    return new (builtin("node:stream").Writable)({
      write(chunk: Buffer, _encoding, done) {
        lines.write(chunk);
        done();
      },
      final(done) {
        lines.end();
        done();
      },
      destroy(error, done) {
        lines.end();
        stopWatching();
        done(error);
      },
    });
  };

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

  table = (title: string, header: readonly unknown[], rows?: readonly object[]): Table => {
    const { header: names, rows: cells } = toTable(header, rows);
    const facts = { table: ++lastTable, title: optionalText(title) ?? "", header: names };
    const report = (added: typeof cells): void =>
      this.#report({ type: "table", id: this.id, ...facts, time: Date.now(), rows: added });
    report(cells);
    return { add: (row) => report(toTable(names, [row]).rows) };
  };

  succeed = (message?: string): void =>
    this.#attempt.setOutcome({ state: "succeeded", message: optionalText(message) });

  skip = (reason?: string): void =>
    this.#attempt.setOutcome({ state: "skipped", message: optionalText(reason) });

  fail = (reason?: unknown): void => {
    // An empty message tells renderers that the error says no more than the row does.
    const message = reason === undefined ? "" : typeof reason === "string" ? optionalText(reason) : undefined;
    const given = reason === undefined ? `${this.title} failed` : reason;
    const error = typeof given === "string" ? new Error(given) : given;
    this.#attempt.fail({ state: "failed", error, message });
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

  /** For habits from ora and listr2. It becomes an ordinary property, so it warns once and can be read back. */
  #warnOfAssignment(name: string, value: unknown, advice: string): void {
    Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
    this.warn(`Assigning ${name} on a task does nothing. ${advice}`);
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
