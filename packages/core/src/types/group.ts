import type { TaskState } from "../events/types.js";
import type { Limit } from "./limit.js";
import type { Defaults, NeverSkipped, TaskOptions } from "./options.js";
import type { Summary, Task, TaskBody } from "./task.js";

/** The words that a job's row shows for its state. */
export interface Labels {
  /** While it waits for a slot or for other jobs. */
  pending?: string | undefined;
  /** While it runs, such as `installing`. */
  running?: string | undefined;
  /** Once it has succeeded, such as `installed`. */
  completed?: string | undefined;
}

/** `timeout`, `retry`, `transient` and `grace` here are defaults for each job. */
export interface GroupOptions extends Defaults {
  /** Gives the group a header row with done/total. */
  title?: string | undefined;
  /** Jobs that may run at once. Default unlimited. */
  concurrency?: number | undefined;
  /** The default `limit` of each job. */
  limit?: Limit | readonly Limit[] | undefined;
  /** As `failFast`, but on the failure with this number. Allowed failures do not count. */
  maxFailures?: number | undefined;
  /** The first failure cancels running jobs and starts no more. By default the others run on. */
  failFast?: boolean | undefined;
  /** Words for the jobs' states. The `labels` export has ready-made ones. */
  labels?: Labels | undefined;
  /**
   * The header stands in place of the jobs: a few show while it runs, and only those that warned or failed stay.
   * With `transient` too, a success leaves nothing. Needs a `title`.
   */
  collapse?: boolean | undefined;
  /** Cancels the running jobs, and those that wait. */
  signal?: AbortSignal | undefined;
  /** Makes the group a root, even inside a task. */
  detached?: boolean | undefined;
}

/** A task's options, and those that only make sense in a group. */
export interface JobOptions extends Omit<TaskOptions, "detached"> {
  /** Its failure does not fail the group or trigger `failFast`. */
  allowFailure?: boolean | undefined;
  /**
   * Jobs to wait for. If one fails or is canceled, this job is skipped, and rejects saying why.
   * Its group then fails, unless that job has `allowFailure`.
   */
  after?: readonly Job<unknown>[] | undefined;
}

/** The options of the jobs that `map` makes. */
export interface MapOptions<Item> extends Omit<JobOptions, "key"> {
  /** Gives each job its `key`, for `resumable`. */
  key?: ((item: Item, index: number) => string) | undefined;
}

/** Options under which every job of `map` gives a value. */
type EveryValue<Item> = NeverSkipped<MapOptions<Item>> & {
  /** Off, so every value is there. */
  allowFailure?: false | undefined;
};

/** Await it for the value. A failure that neither it nor `wait` hands to the program fails the parent, or the script. */
export interface Job<T> extends Promise<T> {
  /** The number that its events carry. */
  readonly id: number;
  /** As it is now: the job may change it. */
  readonly title: string;
  /** `pending` until it has a slot and the jobs that it comes `after` have ended. */
  readonly state: TaskState;
}

type MapBody<Item, T> = (task: Task, item: Item, index: number) => T | PromiseLike<T>;
type TitleOf<Item> = (item: Item, index: number) => string | number;

/** Runs jobs in parallel. */
export interface Group {
  /**
   * Starts a job as soon as there is a slot.
   * @example
   * const build = jobs.go("Build", compile);
   * jobs.go("Test", runTests, { after: [build] });
   * await jobs.wait();
   */
  go<T>(title: string, fn: TaskBody<T>, options?: NeverSkipped<JobOptions>): Job<T>;
  /** Starts a job that `skip` may leave out, in which case its value is `undefined`. */
  go<T>(title: string, fn: TaskBody<T>, options: JobOptions): Job<T | undefined>;

  /**
   * Runs one job an item, with no title function. A string or number is its own title, a URL is titled by its origin
   * and path, and any other item is numbered.
   * @example
   * const sizes = await jobs.map(files, (t, file) => stat(file));
   */
  map<Item, T>(
    items: Iterable<Item> | AsyncIterable<Item>,
    fn: MapBody<Item, T>,
    options?: EveryValue<Item>,
  ): Promise<T[]>;
  /** Runs one job an item, with no title function. The value of one that is skipped or allowed to fail is `undefined`. */
  map<Item, T>(
    items: Iterable<Item> | AsyncIterable<Item>,
    fn: MapBody<Item, T>,
    options: MapOptions<Item>,
  ): Promise<(T | undefined)[]>;
  /**
   * Runs one job an item, and resolves with the values in order. A generator or an async source is read as slots come free.
   * Rejects with a `GroupError` if any failed.
   * @example
   * const pages = await jobs.map(urls, String, (t, url) => fetch(url, { signal: t.signal }));
   */
  map<Item, T>(
    items: Iterable<Item> | AsyncIterable<Item>,
    titleOf: TitleOf<Item>,
    fn: MapBody<Item, T>,
    options?: EveryValue<Item>,
  ): Promise<T[]>;
  /** Runs one job an item. The value of one that is skipped, or fails with `allowFailure`, is `undefined`. */
  map<Item, T>(
    items: Iterable<Item> | AsyncIterable<Item>,
    titleOf: TitleOf<Item>,
    fn: MapBody<Item, T>,
    options: MapOptions<Item>,
  ): Promise<(T | undefined)[]>;

  /** Settles when every job has. Rejects with a `GroupError` if any failed. */
  wait(): Promise<void>;

  /** The jobs' summaries, in `go` order. */
  results(): Summary[];
}
