import type { RunnerOptions } from "../types/options.js";
import type { Summary, Task } from "../types/task.js";
import type { LogEvent, TaskEvent, WarnEvent } from "./types.js";

/** All who hear of a task: its renderer, log files, plugins and hooks. This is all that work knows of output. */
export interface Output {
  /** The runner options in force. */
  readonly options: RunnerOptions;
  /** Whether anything is drawn. */
  readonly isShown: boolean;
  /** Whether code that is not ours gets the events, and so is owed every one. */
  readonly hasCustomListeners: boolean;
  /** The output of a child that has `options` of its own. */
  with(options: RunnerOptions | undefined): Output;
  emit(event: TaskEvent): void;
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
