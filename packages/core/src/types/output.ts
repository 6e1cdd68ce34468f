import type { LogEvent, TaskEvent, WarnEvent } from "../events/types.js";
import type { RunnerOptions } from "./options.js";
import type { Summary, Task } from "./task.js";

/** Where a task's events go: its renderer, log files, plugins and hooks. This is all that work knows of output. */
export interface Output {
  /** The runner options in force. */
  readonly options: RunnerOptions;
  /** The files that get the task's lines. */
  readonly logFiles: readonly { note(symbol: string, text: string, taskId?: number): void }[];
  /** Stands for the stream or custom renderer that draws the task, and is only compared. Absent if nothing is drawn. */
  readonly display: object | undefined;
  /** Whether anything gets the events. In quiet mode with no log file or plugin, those that no summary needs are not made. */
  readonly hasListeners: boolean;
  /** Whether a plugin or a custom renderer gets the events. They are promised every one, so none is thinned out. */
  readonly hasCustomListeners: boolean;
  /** The output of a child that has `options` of its own, or that a runner of its own has started. */
  with(options: RunnerOptions | undefined, runner?: RunnerOptions): Output;
  /** The same for a server or a queue: the built-in renderer is flushed when `later` calls back, and not once a task. */
  withLaterFlush(later: (flush: () => void) => void): Output;
  /** Whether this renderer or plugin gets its events. */
  has(listener: object): boolean;
  /** What its plugins add to the environment of a process that `task` starts. */
  pluginEnv(task: Task): Record<string, string | undefined>;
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
