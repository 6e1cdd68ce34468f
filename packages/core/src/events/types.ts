import type { ErrorInfo } from "../base/errors/error-info.js";
import type { Fields, FieldValue } from "../base/fields.js";

export type { ErrorInfo, Fields, FieldValue };

/** How a task ended. `warned` is a success after a warning. */
export type FinalState = "succeeded" | "warned" | "failed" | "canceled" | "skipped";
/** Where a task is in its life. It is `pending` until it may begin. */
export type TaskState = "pending" | "running" | FinalState;

interface BaseEvent {
  /** The task's number, unique in its process. */
  id: number;
  /** Milliseconds since the Unix epoch. */
  time: number;
}

interface Introduction extends BaseEvent {
  /** An `update` event may change it. */
  title: string;
  /** Absent for a root. */
  parentId?: number;
  /** `"group"` for the header of a titled group. */
  kind?: "group";
  /** The task is a service: it runs until it is stopped, and an `update` event says when it is ready. */
  service?: boolean;
  /** The group's word for this job's state. */
  label?: string;
  /** The jobs that this one waits for. */
  after?: number[];
  /** It leaves no row if it succeeds. */
  transient?: boolean;
  /** If nothing under it warns or fails, a tree shows a count in place of its children. */
  collapse?: boolean;
  /** The task runs in another process, which does its own tracing. */
  remote?: boolean;
  /** The `meta` option: facts for plugins that are never drawn. */
  meta?: Fields;
}

/** The task exists but is not running. A task that never runs has only this and its `finish`. */
export interface QueueEvent extends Introduction {
  /** The task may not begin yet. */
  type: "queue";
}

/** The task has begun to run. Later attempts have a `retry` event in place of this. */
export interface StartEvent extends Introduction {
  /** The task has begun to run. */
  type: "start";
  /** If it had to wait for a slot or a limit, the task that gave that up. */
  unblockedBy?: number;
}

/** From `t.log`, or a line written to `t.writable()`. */
export interface LogEvent extends BaseEvent {
  /** The task logged something. */
  type: "log";
  /** It may have several lines, and escape codes. */
  message: string;
  /** The line is on the process's own stdout or stderr already, so it is shown again only to explain a failure. */
  printed?: boolean;
}

/** From `t.warn`. The task will end as `warned` if it succeeds. */
export interface WarnEvent extends BaseEvent {
  /** The task gave a warning. */
  type: "warn";
  /** It may have several lines, and escape codes. */
  message: string;
}

/** From `t.stage`. It ends the stage before it, and clears the progress. */
export interface StageEvent extends BaseEvent {
  /** The task entered a stage. */
  type: "stage";
  /** What the task is doing now. */
  name: string;
  /** The 1 in `[1/3]`. */
  current?: number;
  /** The 3 in `[1/3]`. */
  total?: number;
}

/** From `t.progress` or `t.track`. Each replaces the last, and not every call makes one. */
export interface ProgressEvent extends BaseEvent {
  /** The task made progress. */
  type: "progress";
  /** From 0 to 1; absent when the end is unknown. */
  fraction?: number;
  /** The count so far. Absent if only a fraction was given. */
  done?: number;
  /** The count at the end, if it is known. */
  total?: number;
  /** What is counted: `"bytes"` or a noun. */
  unit?: string;
  /** To show beside the bar. */
  message?: string;
}

/** Holds whatever changed. `fields` is the whole set; `meta` adds to what the task started with. */
export interface UpdateEvent extends BaseEvent {
  /** Something on the task's row changed. */
  type: "update";
  /** Replaces the title. */
  title?: string;
  /** Replaces the note on the running row. `""` clears it. */
  status?: string;
  /** Replaces all the fields. */
  fields?: Fields;
  /** Adds to the task's `meta`. */
  meta?: Fields;
  /** On a group's header: whether more jobs are on their way, so that the total is not known. */
  expectsMore?: boolean;
  /** The name of the limit that holds the task back, before its start or before a retry. `""` ends the wait. */
  waitingFor?: string;
  /** The task goes on because of this one: the holder of a limit that a retry waited for, or a job that it awaited. */
  unblockedBy?: number;
  /** A service has become ready. This is the log line or the address that showed it, or `""` for a function. */
  ready?: string;
}

/** An attempt failed; attempt number `attempt` of `attempts` begins in `delayMs`. */
export interface RetryEvent extends BaseEvent {
  /** The task will be tried again. */
  type: "retry";
  /** The one that is about to begin, so 2 at the first retry. */
  attempt: number;
  /** Absent when there is no limit. */
  attempts?: number;
  /** The wait before it begins. */
  delayMs: number;
  /** Why the last attempt failed. */
  error: ErrorInfo;
}

/** From `t.table`, or its `add`. A table is printed under the task's result. */
export interface TableEvent extends BaseEvent {
  /** The task made a table, or added to one. */
  type: "table";
  /** Tells a task's tables apart. A later event with the same number adds its rows to that table. */
  table?: number;
  /** Stands above the table, unless it is empty. */
  title: string;
  /** The names of the columns. */
  header: string[];
  /** Cells as text, in the order of `header`. */
  rows: string[][];
}

/** A task's last event. It comes after those of all its children. */
export interface FinishEvent extends BaseEvent {
  /** The task has ended. */
  type: "finish";
  /** The last one that it had. */
  title: string;
  /** Absent for a root. */
  parentId?: number;
  /** How it ended. */
  state: FinalState;
  /** From its start to its end, over all attempts. */
  elapsedMs: number;
  /** 1 with no retry, and 0 if it never ran. */
  attempts: number;
  /** The text that was passed to `succeed`, `info` or `fail`, or the reason for a skip or a cancel. */
  message?: string;
  /** Why it failed or was canceled. */
  error?: ErrorInfo;
  /** A failed task's advice, from `t.hint`. */
  hint?: string;
  /** The group's word for a job that succeeded. */
  label?: string;
  /** `"hidden"` for a transient or stopped task, `"info"` for a neutral row. */
  display?: "hidden" | "info";
  /** The job had `allowFailure`. */
  allowed?: boolean;
  /**
   * The task did not fail, but its last log lines may explain why the run did. Either it was still running when a
   * time-out, a deadline or SIGTERM canceled it, or it is a service that was stopped because its user failed.
   */
  evidence?: boolean;
  /** The task was skipped because an earlier run, or an earlier attempt of its parent, had done it. */
  resumed?: boolean;
}

/** Later releases may add types, so ignore the ones you do not know. */
export type TaskEvent =
  | QueueEvent
  | StartEvent
  | LogEvent
  | WarnEvent
  | StageEvent
  | ProgressEvent
  | UpdateEvent
  | RetryEvent
  | TableEvent
  | FinishEvent;

/** How a run's process ended. It belongs to no task, so it is recorded but is no `TaskEvent`. */
export interface ProcessExit {
  /** Milliseconds since the Unix epoch. */
  time: number;
  /** The exit status. After a signal it is what a shell would report. */
  status: number;
  /** The signal that ended it, such as `SIGTERM`. */
  signal?: string;
  /** The error that ended it: one that reached `main`, or an uncaught one. */
  error?: ErrorInfo;
}

/** How a run ended. It is `"unknown"` while the run may go on, and `undefined` if only its tasks tell. */
export type RunEnd = ProcessExit | "unknown" | undefined;

/** What the reports say of a whole run. */
export type Verdict = FinalState | "unknown";

/** Turns events into output, in place of the built-in modes. Pass it as the `renderer` option. */
export interface Renderer {
  /** Gets each event, synchronously and in order. */
  handle(event: TaskEvent): void;
  /** Called when a top-level task or group ends, before its promise settles. */
  flush?(): void;
}
