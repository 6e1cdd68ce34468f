import { setTimeout as sleep } from "node:timers/promises";
import type { JobsOptions, Queue } from "bullmq";
import type { Fields, Task } from "tasklight";
import { type Check, check, checkNumber, checkOptions, invalid, jobWrapper } from "tasklight/adapter";
import { rowChecks } from "../options.js";
import { clientOf } from "../redis/client.js";
import { withOwnOptions } from "../wire/job-options.js";
import { cancelRun, stopJob } from "./cancel.js";
import { closed, notRedis } from "./errors.js";
import { JobCall } from "./job-call.js";
import { JobWatch } from "./job-watch.js";
import { Producer } from "./producer.js";
import type { ConnectOptions, QueueOf, Remote } from "./types.js";

/** Longer than the 5 s that a task on the worker gets to end. */
const DEFAULT_GRACE_MS = 10_000;
/** BullMQ's client tries to reconnect for the ninth time after 18 s. */
const DEFAULT_OFFLINE_MS = 20_000;
const QUEUE_CHECK_MS = 20;

const PRODUCER: Fields = { kind: "producer" };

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
): Remote<Data, Result, Name>;
/** The same, for code that spells out the six type parameters of BullMQ 6's `Queue`. */
export function connect<
  _Given,
  _DefaultResult,
  _DefaultName extends string,
  Data,
  Result,
  Name extends string,
>(queue: QueueOf<Data, Result, Name>, options?: ConnectOptions<Data> | undefined): Remote<Data, Result, Name>;
export function connect<Data, Result, Name extends string>(
  queue: QueueOf<Data, Result, Name>,
  options?: ConnectOptions<Data> | undefined,
): Remote<Data, Result, Name> {
  const { add, toKey } = Object(queue) as Partial<Queue>;
  if (!add || !toKey) invalid("queue", queue, "a Queue of BullMQ 5 or 6");
  checkOptions(options, checks);
  const {
    title,
    grace = DEFAULT_GRACE_MS,
    offlineTimeout = DEFAULT_OFFLINE_MS,
    connection,
    ...rest
  } = options ?? {};
  const client = clientOf(queue as unknown as Queue);
  if (!client) throw notRedis(queue.name);
  const producer = new Producer(queue as unknown as Queue, { client, connection, offlineTimeout });
  const wrapJob = jobWrapper(rest);

  /** Shows a row until its call has settled. */
  function show(text: string, meta: Fields | undefined, { begin, cancel }: CallSteps): Promise<Result> {
    const body = (task: Task): Promise<Result> => {
      if (producer.isClosed) throw closed(queue.name);
      const call = new JobCall(producer, task, cancel);
      producer.whenItsTurn(() => begin(call)).catch((error) => call.abandon(error));
      return call.outcome as Promise<Result>;
    };
    return wrapJob(text, body, { meta, isQueued: true });
  }

  return {
    run(name, data, jobOptions) {
      if (typeof name !== "string") invalid("job name", name, "a string");
      if (jobOptions !== undefined && !isObject(jobOptions)) invalid("job options", jobOptions, "an object");
      return show(String(title?.({ name, data }) ?? name), PRODUCER, {
        begin: (call) => addJob(call, name, data, jobOptions),
        cancel: (call) => cancelRun(call, grace),
      });
    },
    follow(jobId) {
      if (typeof jobId !== "string" || jobId === "") invalid("job id", jobId, "a string that is not empty");
      return show(`Job ${jobId}`, undefined, {
        async begin(call) {
          const since = await producer.subscription.position();
          const job = await producer.data.snapshot(jobId, { withData: title !== undefined });
          const { name, data } = job;
          if (job.state !== "missing") call.task.title = title?.({ name, data: data as Data }) ?? name;
          call.setWatch(new JobWatch(call, jobId, since, job.identity));
          call.watch?.join(job);
        },
        cancel: (call) => call.endAsCanceled(),
      });
    },
    close: async () => producer.close(),
  };
}

/** What `run` and `follow` do differently. */
interface CallSteps {
  begin(call: JobCall): Promise<void>;
  cancel(call: JobCall): void;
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
  const mark = merged.jobId || merged.repeat || deduplication ? producer.markBeforeAdd() : undefined;
  const id = (await queue.add(name, data, withOwnOptions(options, call.id, call.task))).id as string;
  if (mark) {
    const job = await producer.data.snapshot(id, { deduplicationId: deduplication?.id });
    call.setWatch(new JobWatch(call, id, (await mark) ?? since, job.identity));
    call.watch?.join(job, deduplication);
  } else call.setWatch(new JobWatch(call, id, since, call.id));
  if (call.canceled) stopJob(call);
}
