import { callable } from "../../base/check.js";
import { abortError } from "../../base/errors/named.js";
import { formatArgs, mergeFields, optionalText, toTable } from "../../base/text/format.js";
import type { StageEvent, TaskEvent, TaskState } from "../../events/types.js";
import type { Cleanup, Task, TaskHandle, TrackOptions } from "../../types/task.js";
import type { Activity } from "./activity.js";
import { ProgressReporter } from "./progress.js";
import { track } from "./track.js";
import { logStream } from "./writable.js";

/** The `t` that user code holds. It turns whatever it is given into events, and methods are bound fields. */
export class Handle implements Task {
  readonly #activity: Activity;

  constructor(activity: Activity) {
    this.#activity = activity;
  }

  static activityOf(value: unknown): Activity | undefined {
    return typeof value === "object" && value !== null && #activity in value ? value.#activity : undefined;
  }

  get id(): number {
    return this.#activity.node.id;
  }

  get state(): TaskState {
    return this.#activity.node.state;
  }

  get signal(): AbortSignal {
    return this.#activity.signal;
  }

  get title(): string {
    return this.#activity.node.title;
  }

  set title(title: string) {
    this.#report({ type: "update", id: this.id, time: Date.now(), title: optionalText(title) ?? "" });
  }

  log = (...args: unknown[]): void => {
    this.#report({ type: "log", id: this.id, time: Date.now(), message: formatArgs(args) });
  };

  warn = (...args: unknown[]): void => {
    this.#report({ type: "warn", id: this.id, time: Date.now(), message: formatArgs(args) });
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
    const { node, closed, unit } = this.#activity;
    if (closed) return;
    node.progress ??= new ProgressReporter(node.id, node.scope, unit);
    node.progress.report(amount, second, third);
  };

  track = (<T>(iterable: Iterable<T> | AsyncIterable<T>, options?: TrackOptions) =>
    track(this.progress, iterable, {
      total: options?.total,
      unit: options?.unit ?? this.#activity.unit,
    })) as Task["track"];

  writable: Task["writable"] = () => logStream(this.#activity);

  status = (text?: string): void => {
    this.#report({ type: "update", id: this.id, time: Date.now(), status: optionalText(text) ?? "" });
  };

  fields = (changes: Record<string, unknown>): void => {
    const fields = mergeFields(this.#activity.node.fields, changes);
    this.#report({ type: "update", id: this.id, time: Date.now(), fields });
  };

  hint = (text: string): void => {
    if (!this.#activity.closed) this.#activity.node.hint = optionalText(text);
  };

  table: Task["table"] = (title, header, rows) => {
    const cells = toTable(header, rows);
    this.#report({
      type: "table",
      id: this.id,
      time: Date.now(),
      title: optionalText(title) ?? "",
      ...cells,
    });
  };

  succeed = (message?: string): void =>
    this.#activity.fix({ state: "succeeded", message: optionalText(message) });

  skip = (reason?: string): void => this.#activity.fix({ state: "skipped", message: optionalText(reason) });

  fail = (error: unknown = `${this.title} failed`): void =>
    this.#activity.fix({ state: "failed", error: typeof error === "string" ? new Error(error) : error });

  cancel = (reason?: unknown): void => {
    const error = reason === undefined || typeof reason === "string" ? abortError(reason) : reason;
    this.#activity.fix({ state: "canceled", error });
  };

  defer = (cleanup: Cleanup): void => {
    callable(cleanup, "argument to defer");
    this.#activity.addCleanup(cleanup, false);
  };

  rollback = (cleanup: Cleanup): void => {
    callable(cleanup, "argument to rollback");
    this.#activity.addCleanup(cleanup, true);
  };

  #report(event: TaskEvent): void {
    if (!this.#activity.closed) this.#activity.node.report(event);
  }
}

/** What `start` returns: a task with no body, which its holder ends. */
export class OpenHandle extends Handle implements TaskHandle {
  stop = (): void => Handle.activityOf(this)?.fix({ state: "succeeded", display: "hidden" });

  info = (message?: string): void =>
    Handle.activityOf(this)?.fix({ state: "succeeded", display: "info", message: optionalText(message) });

  [Symbol.dispose](): void {
    this.succeed();
  }
}
