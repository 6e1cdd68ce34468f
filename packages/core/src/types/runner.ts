import type { Group, GroupOptions } from "./group.js";
import type { Context, NeverSkipped, StartOptions, TaskOptions } from "./options.js";
import type { TaskBody, TaskHandle } from "./task.js";

// The usual form comes last, since that is the one the compiler explains when a call fits none.
export interface Wrap {
  /**
   * Runs `fn` as a task under a signal or a parent task.
   * @example
   * await wrap(AbortSignal.timeout(5000), "Fetch", (t) => fetch(url, { signal: t.signal }));
   */
  <T>(
    context: Context | undefined,
    title: string,
    fn: TaskBody<T>,
    options?: NeverSkipped<TaskOptions>,
  ): Promise<T>;
  /** Runs `fn` under a signal or a parent task, unless `skip` is set: then it resolves with `undefined`. */
  <T>(
    context: Context | undefined,
    title: string,
    fn: TaskBody<T>,
    options: TaskOptions,
  ): Promise<T | undefined>;
  /**
   * Runs `fn` as a task. Resolves with its value, or rejects with the very value that it threw.
   * @example
   * const size = await wrap("Build", async (t) => {
   *   t.log("compiling");
   *   return compile({ signal: t.signal });
   * });
   */
  <T>(title: string, fn: TaskBody<T>, options?: NeverSkipped<TaskOptions>): Promise<T>;
  /** Runs `fn` as a task, unless `skip` is set: then it resolves with `undefined`. */
  <T>(title: string, fn: TaskBody<T>, options: TaskOptions): Promise<T | undefined>;
}

export interface CreateGroup {
  /**
   * Makes a group that runs jobs in parallel.
   * @example
   * await group({ title: "Lint", concurrency: 4 }).map(files, String, (t, file) => lint(file));
   */
  (options?: GroupOptions): Group;
  /** Makes a group under a signal or a parent task. */
  (context: Context | undefined, options?: GroupOptions): Group;
}

export type Start = (title: string, options?: StartOptions) => TaskHandle;

/** What `createRunner` gives. The functions can be destructured. */
export interface Runner {
  /** Runs a function as a task, with this runner's defaults. */
  wrap: Wrap;
  /** Makes a group of parallel jobs, with this runner's defaults. */
  group: CreateGroup;
  /** Starts a task that its holder ends, with this runner's defaults. */
  start: Start;
}
