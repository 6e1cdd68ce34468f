import type { Group, GroupOptions } from "./group.js";
import type { Context, NeverSkipped, StartOptions, TaskOptions } from "./options.js";
import type { TaskBody, TaskHandle } from "./task.js";

// The usual form comes last, since that is the one the compiler explains when a call fits none.
export interface Wrap {
  /** Runs `fn` as a task under a signal or a parent task. */
  <T>(
    context: Context | undefined,
    title: string,
    fn: TaskBody<T>,
    options?: NeverSkipped<TaskOptions>,
  ): Promise<T>;
  <T>(
    context: Context | undefined,
    title: string,
    fn: TaskBody<T>,
    options: TaskOptions,
  ): Promise<T | undefined>;
  /** Runs `fn` as a task. Resolves with its value, or rejects with the very value that it threw. */
  <T>(title: string, fn: TaskBody<T>, options?: NeverSkipped<TaskOptions>): Promise<T>;
  <T>(title: string, fn: TaskBody<T>, options: TaskOptions): Promise<T | undefined>;
}

export interface CreateGroup {
  /** Makes a group that runs jobs in parallel. */
  (options?: GroupOptions): Group;
  /** Makes a group under a signal or a parent task. */
  (context: Context | undefined, options?: GroupOptions): Group;
}

export type Start = (title: string, options?: StartOptions) => TaskHandle;

export interface Runner {
  wrap: Wrap;
  group: CreateGroup;
  start: Start;
}
