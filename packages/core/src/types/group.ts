import type { TaskState } from "../events/types.js";
import type { Defaults, NeverSkipped, TaskOptions } from "./options.js";
import type { Summary, Task, TaskBody } from "./task.js";

/** The words that a job's row shows for its state. */
export interface Labels {
  pending?: string;
  running?: string;
  completed?: string;
}

/** `timeout`, `retry`, `transient` and `grace` here are defaults for each job. */
export interface GroupOptions extends Defaults {
  /** Gives the group a header row with done/total. */
  title?: string;
  /** Jobs that may run at once. Default unlimited. */
  concurrency?: number;
  /** The first failure cancels running jobs and starts no more. */
  failFast?: boolean;
  labels?: Labels;
  /** On success, the header stands in place of the jobs, unless one of them warned or failed. Needs a `title`. */
  collapse?: boolean;
  signal?: AbortSignal;
  detached?: boolean;
}

export interface JobOptions extends Omit<TaskOptions, "detached"> {
  /** Its failure does not fail the group or trigger `failFast`. */
  allowFailure?: boolean;
  /** Jobs to wait for. If one fails or is canceled, this job is skipped, and rejects saying why. */
  after?: readonly Job<unknown>[];
}

/** Await it for the value, or ignore it: its failure is never an unhandled rejection. */
export interface Job<T> extends Promise<T> {
  readonly id: number;
  readonly title: string;
  readonly state: TaskState;
}

type MapBody<Item, T> = (task: Task, item: Item, index: number) => T | PromiseLike<T>;
type TitleOf<Item> = (item: Item, index: number) => string;

export interface Group {
  /** Starts a job as soon as there is a slot. */
  go<T>(title: string, fn: TaskBody<T>, options?: NeverSkipped<JobOptions>): Job<T>;
  go<T>(title: string, fn: TaskBody<T>, options: JobOptions): Job<T | undefined>;

  /** Runs one job an item, and resolves with the values in order. An async source is read as slots come free. */
  map<Item, T>(
    items: Iterable<Item> | AsyncIterable<Item>,
    titleOf: TitleOf<Item>,
    fn: MapBody<Item, T>,
    options?: NeverSkipped<JobOptions> & { allowFailure?: false },
  ): Promise<T[]>;
  map<Item, T>(
    items: Iterable<Item> | AsyncIterable<Item>,
    titleOf: TitleOf<Item>,
    fn: MapBody<Item, T>,
    options: JobOptions,
  ): Promise<(T | undefined)[]>;

  /** Settles when every job has. Rejects with a `GroupError` if any failed. */
  wait(): Promise<void>;

  /** The jobs' summaries, in `go` order. */
  results(): Summary[];
}
