/// <reference lib="esnext.disposable" preserve="true" />
/// <reference types="node" preserve="true" />
import type { Writable } from "node:stream";
import type { Fields, TaskEvent, TaskState } from "../events/types.js";

/** May stand in place of the message of `t.progress`. */
export interface ProgressOptions {
  /** `"bytes"` or a noun. Defaults to the task's `unit` option. */
  unit?: string | undefined;
  /** Shown beside the bar. */
  message?: string | undefined;
}

/** How `t.track` counts. */
export interface TrackOptions {
  /** Defaults to the iterable's `length` or `size`. */
  total?: number | undefined;
  /** With `"bytes"`, buffers and strings count by their size. */
  unit?: string | undefined;
}

/** What `t.table` gives. */
export interface Table {
  /** Adds a row: a list of cells, or an object with a property for each column. */
  add(row: object): void;
}

/** Gets a view of the task whose `signal` is not aborted, so that clean-up can do real work after a cancel. */
export type Cleanup = (task: Task) => unknown;

/** A running piece of work. Its methods are bound, so they can be destructured or passed as callbacks. */
export interface Task {
  /** The number that its events carry, unique in the process. */
  readonly id: number;
  /** `running`, and then how it ended. */
  readonly state: TaskState;
  /** Aborts on cancel, time-out, the parent's abort or Ctrl-C. */
  readonly signal: AbortSignal;
  /** Assign to it to change the row. */
  title: string;

  /** A line under the row, which a tree keeps only on failure. Formats as `console.log` does; a lone string is taken as it is. */
  log(...args: unknown[]): void;
  /** Like `log`, but the line stays on screen and the task ends as `warned`. */
  warn(...args: unknown[]): void;
  /** Names the current stage, as in `[1/3] Compile`, and clears the progress. */
  stage(name: string, current?: number, total?: number): void;
  /** Shows a bar and a percent, for a fraction from 0 to 1. `NaN` shows only the message. */
  progress(fraction: number, message?: string | ProgressOptions): void;
  /**
   * Shows a bar with counts, a rate and the time left. With no `total`, only the count and the rate.
   * The rate is that of the last 50 changes or ten seconds, whichever is longer.
   * @example
   * t.progress(received, size, { unit: "bytes" });
   */
  progress(done: number, total: number | undefined, message?: string | ProgressOptions): void;
  /** Passes an async iterable through and reports its progress. */
  track<T>(iterable: AsyncIterable<T>, options?: TrackOptions): AsyncIterableIterator<T>;
  /**
   * Passes an iterable through and reports its progress.
   * @example
   * for (const file of t.track(files)) await upload(file);
   */
  track<T>(iterable: Iterable<T>, options?: TrackOptions): IterableIterator<T>;
  /** A stream whose lines become `log` lines. */
  writable(): Writable;
  /** A note on the running row. No text clears it. */
  status(text?: string): void;
  /** Adds `key=value` pairs to the row. `undefined` removes one. */
  fields(fields: Record<string, unknown>): void;
  /** Advice that is shown only if the task fails. */
  hint(text: string): void;
  /** A table that is printed under the task's result. */
  table(title: string, header: readonly unknown[], rows?: readonly object[]): Table;

  /** Marks the task as succeeded, with `message` after the title. It still fails on a later throw, time-out or `fail`. */
  succeed(message?: string): void;
  /**
   * Marks the task as failed, so that `wrap` rejects once the body ends. It does not throw.
   * A string goes after the title, and becomes the message of the error.
   */
  fail(error?: unknown): void;
  /** Marks the task as skipped. It does not stop the body, so write `return t.skip(reason)`. */
  skip(reason?: string): void;
  /** Cancels the task and its children: `signal` aborts, and `wrap` rejects with the reason. */
  cancel(reason?: unknown): void;

  /** Runs when the attempt ends, last registered first. If it throws after a success, the task fails. */
  defer(cleanup: Cleanup): void;
  /** Like `defer`, but only after a failure or a cancel. */
  rollback(cleanup: Cleanup): void;
}

/** What `start` returns. Disposing of one that is still running leaves a neutral row. */
export interface TaskHandle extends Task, Disposable {
  /** Ends the task and leaves no row. A later `fail` gets a row of its own, and a later `succeed` does nothing. */
  stop(): void;
  /** Ends the task with a neutral row. */
  info(message?: string): void;
}

/** The work of a task. What it returns is the task's value, and a throw fails it. */
export type TaskBody<T> = (task: Task) => T | PromiseLike<T>;

/** One `t.stage` of a task. */
export interface StageSummary {
  /** As it was given to `t.stage`. */
  name: string;
  /** Until the next stage, or the end of the attempt. */
  elapsedMs: number;
}

/** What became of a task, from `onFinish` or a group's `results()`. All but `error` is plain data. */
export interface Summary {
  /** The number that its events carry. */
  id: number;
  /** `undefined` for a root. */
  parentId: number | undefined;
  /** The last one that it had. */
  title: string;
  /** How it ended. From `results()`, it may still be `pending` or `running`. */
  state: TaskState;
  /** The very value that a failed or canceled task rejects with. */
  error: unknown;
  /** What it last gave to `t.hint`. */
  hint: string | undefined;
  /** From its start to its end, over all attempts. */
  elapsedMs: number;
  /** 1 with no retry, and 0 if it never ran. */
  attempts: number;
  /** The newest 1,000, in order. */
  stages: readonly StageSummary[];
  /** What `t.fields` had set by the end. */
  fields: Fields;
  /** The newest 1,000 log lines. */
  logs: readonly string[];
  /** The newest 1,000 warnings. */
  warnings: readonly string[];
  /** How many older lines `logs` leaves out. */
  droppedLogs: number;
  /** How many older warnings `warnings` leaves out. */
  droppedWarnings: number;
}

/** Follows tasks in any mode, beside the renderer. One that throws does not fail a task. */
export interface Plugin {
  /** Names the plugin if it throws. */
  name?: string | undefined;
  /** Gets each event, synchronously and in order. */
  handle?(event: TaskEvent): void;
  /** Runs a task's body or clean-up inside the plugin's own context. Call `run` once, synchronously. */
  around?(task: Task, run: () => unknown): unknown;
  /** Variables for a process that the task starts. `undefined` removes one. */
  env?(task: Task): Record<string, string | undefined> | undefined;
  /** Called, and awaited for up to 10 s, when a task or group that brought this plugin ends. */
  flush?(): unknown;
}
