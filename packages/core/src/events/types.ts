export type FinalState = "succeeded" | "warned" | "failed" | "canceled" | "skipped";
export type TaskState = "pending" | "running" | FinalState;

export type FieldValue = string | number | boolean | null;
export type Fields = Readonly<Record<string, FieldValue>>;

/** Anything that was thrown, as plain data. */
export interface ErrorInfo {
  name: string;
  message: string;
  stack?: string;
  code?: string;
  exitCode?: number;
  cause?: ErrorInfo;
  errors?: ErrorInfo[];
  /** A task below this one has reported it already, so a renderer should not print it again. */
  repeated?: boolean;
}

interface BaseEvent {
  /** The task's number, unique in its process. */
  id: number;
  /** Milliseconds since the Unix epoch. */
  time: number;
}

interface Introduction extends BaseEvent {
  title: string;
  parentId?: number;
  /** `"group"` for the header of a titled group. */
  kind?: "group";
  /** The group's word for this job's state. */
  label?: string;
  /** The jobs that this one waits for. */
  after?: number[];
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
  type: "queue";
}

export interface StartEvent extends Introduction {
  type: "start";
}

export interface LogEvent extends BaseEvent {
  type: "log";
  message: string;
}

export interface WarnEvent extends BaseEvent {
  type: "warn";
  message: string;
}

export interface StageEvent extends BaseEvent {
  type: "stage";
  name: string;
  current?: number;
  total?: number;
}

export interface ProgressEvent extends BaseEvent {
  type: "progress";
  /** From 0 to 1; absent when the end is unknown. */
  fraction?: number;
  done?: number;
  total?: number;
  unit?: string;
  message?: string;
}

/** Holds whatever changed. `fields` is the whole set; `meta` adds to what the task started with. */
export interface UpdateEvent extends BaseEvent {
  type: "update";
  title?: string;
  status?: string;
  fields?: Fields;
  meta?: Fields;
  /** On a group's header: whether more jobs are on their way, so that the total is not known. */
  expectsMore?: boolean;
}

/** An attempt failed; attempt number `attempt` of `attempts` begins in `delayMs`. */
export interface RetryEvent extends BaseEvent {
  type: "retry";
  attempt: number;
  /** Absent when there is no limit. */
  attempts?: number;
  delayMs: number;
  error: ErrorInfo;
}

export interface TableEvent extends BaseEvent {
  type: "table";
  /** Tells a task's tables apart. A later event with the same number adds its rows to that table. */
  table?: number;
  title: string;
  header: string[];
  rows: string[][];
}

export interface FinishEvent extends BaseEvent {
  type: "finish";
  title: string;
  parentId?: number;
  state: FinalState;
  elapsedMs: number;
  attempts: number;
  /** What was passed to `succeed` or `info`, or the reason for a skip or a cancel. */
  message?: string;
  error?: ErrorInfo;
  hint?: string;
  label?: string;
  /** `"hidden"` for a transient or stopped task, `"info"` for a neutral row. */
  display?: "hidden" | "info";
  /** The job had `allowFailure`. */
  allowed?: boolean;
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

export interface Renderer {
  handle(event: TaskEvent): void;
  /** Called when a top-level task or group ends, before its promise settles. */
  flush?(): void;
}
