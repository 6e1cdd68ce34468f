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

/** A queue whose jobs show as tasks. */
export interface Remote<Data = unknown, Result = unknown, Name extends string = string> {
  /**
   * Adds a job, shows it as a child of the current task or as a root, and resolves with its value.
   * A cancel removes the job if it waits, and cancels it on its worker if it runs.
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
  /** Ends the subscription. Calls that have not settled reject, and their jobs go on. The queue stays open. */
  close(): Promise<void>;
}
