import type { ConnectionOptions, Job, JobsOptions } from "bullmq";
import type { StartOptions } from "tasklight";
import type { Unsupported } from "../options.js";

/** The options of `connect`: those of a task, which apply to each job's row, and these. */
export interface ConnectOptions<Data = unknown> extends Omit<StartOptions, Unsupported | "grace"> {
  /** The title of a job's row. Default: the job's name. */
  title?: ((job: Pick<Job<Data>, "name" | "data">) => string) | undefined;
  /** Milliseconds that a canceled `run` waits for the worker to stop the job and clean up. Default 10,000. */
  grace?: number | undefined;
  /** Milliseconds without an answer from Redis after which `run` and `follow` reject. Default 20,000. */
  offlineTimeout?: number | undefined;
  /** For the subscription, which blocks a connection of its own. Default: one like the queue's. */
  connection?: ConnectionOptions | undefined;
}

/** A BullMQ `Queue`. It is described by its members, since the number of its type parameters depends on the release. */
export interface QueueOf<Data, Result, Name extends string> {
  /** The queue's name. */
  readonly name: string;
  /** Gives the types of a job's name, data and value. */
  add(name: Name, data: Data, options?: never): Promise<Record<"returnvalue", Result>>;
}

/** A queue whose jobs show as tasks. */
export interface Remote<Data = unknown, Result = unknown, Name extends string = string> {
  /**
   * Adds a job, shows it as a child of the current task or as a root, and resolves with its value.
   * A cancel removes the job if it has not begun, and cancels it on its worker if it runs.
   *
   * @example
   * const frames = await remote.run("render", { scene: 7 }, { attempts: 3 });
   */
  run(name: Name, data: Data, jobOptions?: JobsOptions | undefined): Promise<Result>;
  /**
   * The same for a job that someone else added. A cancel only stops the watching.
   *
   * @example
   * const frames = await remote.follow("42");
   */
  follow(jobId: string): Promise<Result>;
  /**
   * Closes the adapter's connections, as closing the queue also does. Calls that have not settled reject, and their
   * jobs go on. The queue stays open.
   */
  close(): Promise<void>;
}
