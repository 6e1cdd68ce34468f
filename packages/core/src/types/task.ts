/// <reference lib="esnext.disposable" preserve="true" />
/// <reference types="node" preserve="true" />
import type { Writable } from "node:stream";
import type { Fields, TaskEvent, TaskState } from "../events/types.js";

export interface ProgressOptions {
  /** `"bytes"` or a noun. Defaults to the task's `unit` option. */
  unit?: string;
  message?: string;
}

export interface TrackOptions {
  /** Defaults to the iterable's `length` or `size`. */
  total?: number;
  /** With `"bytes"`, buffers and strings count by their size. */
  unit?: string;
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
  readonly id: number;
  readonly state: TaskState;
  /** Aborts on cancel, time-out, the parent's abort or Ctrl-C. */
  readonly signal: AbortSignal;
  title: string;

  /** Formats as `console.log` does; a lone string is taken as it is. */
  log(...args: unknown[]): void;
  /** Like `log`, but the line stays on screen and the task ends as `warned`. */
  warn(...args: unknown[]): void;
  stage(name: string, current?: number, total?: number): void;
  progress(fraction: number, message?: string | ProgressOptions): void;
  progress(done: number, total: number | undefined, message?: string | ProgressOptions): void;
  /** Passes an iterable through and reports its progress. */
  track<T>(iterable: AsyncIterable<T>, options?: TrackOptions): AsyncIterableIterator<T>;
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

  succeed(message?: string): void;
  fail(error?: unknown): void;
  skip(reason?: string): void;
  cancel(reason?: unknown): void;

  /** Runs when the attempt ends, last registered first. */
  defer(cleanup: Cleanup): void;
  /** Like `defer`, but only after a failure or a cancel. */
  rollback(cleanup: Cleanup): void;
}

/** What `start` returns. Disposing of one that is still running ends it as succeeded. */
export interface TaskHandle extends Task, Disposable {
  /** Ends the task and leaves no row. */
  stop(): void;
  /** Ends the task with a neutral row. */
  info(message?: string): void;
}

export type TaskBody<T> = (task: Task) => T | PromiseLike<T>;

export interface StageSummary {
  name: string;
  elapsedMs: number;
}

export interface Summary {
  id: number;
  parentId: number | undefined;
  title: string;
  state: TaskState;
  /** The very value that a failed or canceled task rejects with. */
  error: unknown;
  hint: string | undefined;
  elapsedMs: number;
  attempts: number;
  stages: readonly StageSummary[];
  fields: Fields;
  logs: readonly string[];
  warnings: readonly string[];
  droppedLogs: number;
  droppedWarnings: number;
}

export interface Plugin {
  /** Names the plugin if it throws. */
  name?: string;
  handle?(event: TaskEvent): void;
  /** Runs a task's body or clean-up inside the plugin's own context. Call `run` once, synchronously. */
  around?(task: Task, run: () => unknown): unknown;
  /** Variables for a process that the task starts. `undefined` removes one. */
  env?(task: Task): Record<string, string | undefined> | undefined;
  /** Called, and awaited for up to 10 s, when a task or group that brought this plugin ends. */
  flush?(): unknown;
}
