import type { JobsOptions, Queue } from "bullmq";
import type { Fields, Task } from "tasklight";
import { type Check, check, checkNumber, checkOptions, invalid, jobWrapper } from "tasklight/adapter";
import { rowChecks } from "../options.js";
import { withTrace } from "../wire/trace.js";
import { closed } from "./errors.js";
import { Hub } from "./hub.js";
import { JobWatch } from "./job-watch.js";
import type { ConnectOptions, Remote } from "./types.js";
import { afterUnlessSettled, giveUp, withdraw } from "./withdraw.js";

/** Longer than the 5 s that a task on the worker gets to end. */
const DEFAULT_GRACE_MS = 10_000;
/** BullMQ's client tries to reconnect for the ninth time after 18 s. */
const DEFAULT_OFFLINE_MS = 20_000;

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
 * const remote = connect(new Queue("render", { connection }));
 * await wrap("Film", () => Promise.all(scenes.map((scene) => remote.run("render", { scene }))));
 * await remote.close();
 */
export function connect<Given, DefaultResult, DefaultName extends string, Data, Result, Name extends string>(
  queue: Queue<Given, DefaultResult, DefaultName, Data, Result, Name>,
  options?: ConnectOptions<Data> | undefined,
): Remote<Data, Result, Name> {
  const { add, getBackend } = Object(queue) as Partial<Queue>;
  if (!add || !getBackend) invalid("queue", queue, "a Queue of BullMQ 6");
  checkOptions(options, checks);
  const {
    title,
    grace = DEFAULT_GRACE_MS,
    offlineTimeout = DEFAULT_OFFLINE_MS,
    connection = queue.opts.connection,
    ...rest
  } = options ?? {};
  const hub = new Hub(queue as unknown as Queue, connection, offlineTimeout);

  const wrapJob = jobWrapper(rest);

  /** Shows a row for as long as a watch goes on. */
  function show(text: string, meta: Fields | undefined, errand: Errand): Promise<Result> {
    const body = (task: Task): Promise<Result> => {
      if (hub.isClosed) throw closed(queue.name);
      const watch = new JobWatch(hub, task, (canceled) => errand.cancel(canceled, task));
      errand.begin(watch, task).catch((error) => watch.abandon(error));
      return watch.outcome as Promise<Result>;
    };
    return wrapJob(text, body, { meta, isQueued: true });
  }

  return {
    run(name, data, jobOptions) {
      if (typeof name !== "string") invalid("job name", name, "a string");
      if (jobOptions !== undefined && !isObject(jobOptions)) invalid("job options", jobOptions, "an object");
      return show(String(title?.({ name, data }) ?? name), PRODUCER, {
        begin: (watch, task) =>
          addJob(hub, watch, { name, data, options: withTrace(jobOptions, task) }, task),
        cancel(watch, task) {
          if (!watch.isSent) return watch.abandon(watch.canceled?.reason);
          afterUnlessSettled(watch, grace, () => giveUp(watch, task));
          void withdraw(hub, watch, task);
        },
      });
    },
    follow(jobId) {
      if (typeof jobId !== "string" || jobId === "") invalid("job id", jobId, "a string that is not empty");
      return show(`Job ${jobId}`, undefined, {
        async begin(watch, task) {
          watch.onFound = (job) => {
            task.title = title?.(job) ?? job.name;
          };
          await hub.subscription.open();
          await hub.admit(async () => watch.listen(jobId, await hub.subscription.mark()));
          watch.join();
        },
        cancel: (watch) => watch.abandon(watch.canceled?.reason),
      });
    },
    close: () => hub.close(),
  };
}

/** What `run` and `follow` do differently. */
interface Errand {
  begin(watch: JobWatch, task: Task): Promise<void>;
  cancel(watch: JobWatch, task: Task): void;
}

interface Order {
  name: string;
  data: unknown;
  options: JobsOptions | undefined;
}

async function addJob(hub: Hub, watch: JobWatch, { name, data, options }: Order, task: Task): Promise<void> {
  const { queue, subscription } = hub;
  const { jobId, deduplication, attempts } = { ...queue.defaultJobOptions, ...options };
  watch.view.attempts = attempts || 1;
  await subscription.open();
  await hub.admit(async () => {
    // With these options, the job may be one that is there already.
    const since = !watch.isSettled && (jobId || deduplication) ? await subscription.mark() : undefined;
    if (watch.isSettled) return;
    watch.isSent = true;
    const job = await queue.add(name, data, options);
    watch.listen(job.id as string, since);
    if (watch.canceled) void withdraw(hub, watch, task);
  });
}
