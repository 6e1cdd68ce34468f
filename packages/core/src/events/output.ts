import type { RunnerOptions } from "../types/options.js";
import type { Summary, Task } from "../types/task.js";
import type { LogEvent, TaskEvent, WarnEvent } from "./types.js";

/** Where a task's events go: its renderer, log files, plugins and hooks. This is all that work knows of output. */
export interface Output {
  /** The runner options in force. */
  readonly options: RunnerOptions;
  /** Stands for the stream or custom renderer that draws the task, and is only compared. Absent if nothing is drawn. */
  readonly display: object | undefined;
  /** Whether a plugin or a custom renderer gets the events. They are promised every one, so none is thinned out. */
  readonly hasCustomListeners: boolean;
  /** The output of a child that has `options` of its own. */
  with(options: RunnerOptions | undefined): Output;
  /** If there is a `rendered`, the renderer gets that in place of `event`. */
  emit(event: TaskEvent, rendered?: TaskEvent): void;
  /** Calls the `onLog` or `onWarn` hooks. */
  callLineHooks(event: LogEvent | WarnEvent, task: Task): void;
  /** Calls the `onFinish` hooks. */
  callFinishHooks(task: { summary(): Summary }): void;
  /** Calls `fn` inside each plugin's context. */
  around<T>(task: Task, fn: (task: Task) => T): T;
  /** Writes the lines that wait to be batched. */
  write(): void;
  /** Flushes whoever is not in `outer` too. Returns a promise only if a plugin needs time. */
  flush(outer: Output | undefined): Promise<void> | undefined;
  /** Tells the user something that belongs to no task. */
  notice(text: string): void;
}
