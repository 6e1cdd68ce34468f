import { setTimeout as sleep } from "node:timers/promises";
import type { ConnectionOptions, Job, JobsOptions, Queue } from "bullmq";
import type { Fields, StartOptions, Task } from "tasklight";
import { type Check, check, checkNumber, checkOptions, invalid, jobWrapper } from "tasklight/adapter";
import { rowChecks, type Unsupported } from "../options.js";
import { isBadPassword } from "../redis/connection.js";
import { readSnapshot } from "../redis/jobs.js";
import { withOwnOptions } from "../wire/job-options.js";
import { stopJob } from "./cancel.js";
import { badPassword, closed } from "./errors.js";
import { JobCall } from "./job-call.js";
import { Producer } from "./producer.js";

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

/** Longer than the 5 s that a task on the worker gets to end. */
const GRACE_MS = 10_000;
/** BullMQ's client tries to reconnect for the ninth time after 18 s. */
const OFFLINE_MS = 20_000;
const QUEUE_CHECK_MS = 20;

const isObject = (value: unknown): boolean => typeof value === "object" && value !== null;

const checks: Record<string, Check> = {
  ...rowChecks,
  offlineTimeout: checkNumber("milliseconds above 0", (value) => value > 0),
  connection: check("connection options or a client", isObject),
};

/**
 * Shows a queue's jobs as tasks, through one subscription however many are in flight.
 *
 * @example
 * const queue = new Queue("render", { connection });
 * const remote = connect(queue);
 * await wrap("Film", () => Promise.all(scenes.map((scene) => remote.run("render", { scene }))));
 * await queue.close();
 */
export function connect<Data, Result, Name extends string>(
  queue: QueueOf<Data, Result, Name>,
  options?: ConnectOptions<Data> | undefined,
): Remote<Data, Result, Name> {
  const { add, toKey } = Object(queue) as Partial<Queue>;
  if (!add || !toKey) invalid("queue", queue, "a Queue of BullMQ 5 or 6");
  checkOptions(options, checks);
  const { title, grace = GRACE_MS, offlineTimeout = OFFLINE_MS, connection, ...rest } = options ?? {};
  const producer = new Producer(queue as unknown as Queue, connection, offlineTimeout);
  const wrapJob = jobWrapper(rest);

  /** Shows a row until its call has settled. `begin` adds or finds the job. */
  function show(
    text: string,
    meta: Fields | undefined,
    begin: (call: JobCall) => Promise<void>,
  ): Promise<Result> {
    const body = (task: Task): Promise<Result> => {
      if (producer.isClosed) throw closed(queue.name);
      const call = new JobCall(producer, task, grace);
      producer
        .whenThereIsRoom(() => begin(call))
        .catch((error) => call.abandon(isBadPassword(error) ? badPassword(queue.name, error) : error));
      return call.outcome as Promise<Result>;
    };
    return wrapJob(text, body, { meta, isQueued: true });
  }

  return {
    run(name, data, jobOptions) {
      if (typeof name !== "string") invalid("job name", name, "a string");
      if (jobOptions !== undefined && !isObject(jobOptions)) invalid("job options", jobOptions, "an object");
      const text = String(title?.({ name, data }) ?? name);
      return show(text, { kind: "producer" }, (call) => addJob(call, name, data, jobOptions));
    },
    follow(jobId) {
      if (typeof jobId !== "string" || jobId === "") invalid("job id", jobId, "a string that is not empty");
      return show(`Job ${jobId}`, undefined, async (call) => {
        const since = await producer.subscription.position();
        const job = await readSnapshot(producer.redis, jobId, { withData: title !== undefined });
        const { name, data, state } = job;
        if (state !== "missing") call.task.title = title?.({ name, data: JSON.parse(data || "{}") }) ?? name;
        call.watchJob(jobId, since, job.identity)?.join(job);
      });
    },
    close: async () => producer.close(),
  };
}

/** BullMQ 5 also has `repeat`, and `debounce` as an older name for `deduplication`. */
type AnyJobOptions = JobsOptions & { repeat?: unknown; debounce?: JobsOptions["deduplication"] };

async function addJob(call: JobCall, name: string, data: unknown, options?: JobsOptions): Promise<void> {
  const { producer } = call;
  const { queue } = producer;
  const merged: AnyJobOptions = { ...queue.defaultJobOptions, ...options };
  const deduplication = merged.deduplication ?? merged.debounce;
  call.view.attempts = merged.attempts || 1;
  if (call.isSettled) return;
  const since = await producer.subscription.position();
  while (producer.isQueueOffline && !call.isSettled) await sleep(QUEUE_CHECK_MS);
  if (call.isSettled) return;
  if (producer.isClosed) throw closed(queue.name);
  call.isSent = true;
  // With these options BullMQ may find a job in place of adding one, and it does not say which it did.
  const marks = merged.jobId || merged.repeat || deduplication ? producer.markAroundAdd() : undefined;
  const id = (await queue.add(name, data, withOwnOptions(options, call.id, call.task))).id as string;
  if (marks) {
    const job = await readSnapshot(producer.redis, id, { deduplicationId: deduplication?.id });
    const [before = since, after] = await marks;
    call.watchJob(id, before, job.identity)?.join(job, after, deduplication);
  } else call.watchJob(id, since, call.id);
  if (call.canceled) stopJob(call);
}
