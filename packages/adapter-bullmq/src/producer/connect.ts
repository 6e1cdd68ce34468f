import type { JobsOptions, Queue } from "bullmq";
import type { StartOptions, Task } from "tasklight";
import { type Check, check, checkNumber, checkOptions, invalid, wrapQueued } from "tasklight/adapter";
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

  /** Shows a row for as long as the watch that `begin` starts goes on. The watch keeps the grace, not the task. */
  function show(text: string, row: StartOptions, begin: (watch: JobWatch, task: Task) => Promise<void>) {
    return wrapQueued(
      text,
      (task, queued) => {
        if (hub.isClosed) throw closed(queue.name);
        const watch = new JobWatch(hub, task, queued);
        begin(watch, task).catch((error) => watch.abandon(error));
        return watch.outcome as Promise<Result>;
      },
      { ...row, grace: Infinity },
    );
  }

  return {
    run(name, data, jobOptions) {
      if (typeof name !== "string") invalid("job name", name, "a string");
      if (jobOptions !== undefined && !isObject(jobOptions)) invalid("job options", jobOptions, "an object");
      const row = { ...rest, meta: { ...rest.meta, kind: "producer" } };
      return show(title?.({ name, data }) ?? name, row, (watch, task) =>
        addJob(hub, watch, task, { name, data, options: withTrace(jobOptions, task), grace }),
      );
    },
    follow(jobId) {
      if (typeof jobId !== "string" || jobId === "") invalid("job id", jobId, "a string that is not empty");
      return show(`Job ${jobId}`, rest, async (watch, task) => {
        task.signal.addEventListener("abort", () => watch.abandon(task.signal.reason));
        watch.onFound = (job) => {
          task.title = title?.(job) ?? job.name;
        };
        await hub.subscription.open();
        await hub.admit(async () => watch.listen(jobId, await hub.subscription.mark()));
        watch.join();
      });
    },
    close: () => hub.close(),
  };
}

interface Order {
  name: string;
  data: unknown;
  options: JobsOptions | undefined;
  grace: number;
}

async function addJob(
  hub: Hub,
  watch: JobWatch,
  task: Task,
  { name, data, options, grace }: Order,
): Promise<void> {
  const { queue, subscription } = hub;
  const { jobId, deduplication, attempts } = { ...queue.defaultJobOptions, ...options };
  let isSent = false;
  task.signal.addEventListener("abort", () => {
    if (!isSent) watch.abandon(task.signal.reason);
    if (watch.isSettled) return;
    afterUnlessSettled(watch, grace, () => giveUp(watch, task));
    void withdraw(hub, watch, task);
  });
  watch.view.attempts = attempts || 1;
  await subscription.open();
  await hub.admit(async () => {
    // With these options, the job may be one that is there already.
    const since = !watch.isSettled && (jobId || deduplication) ? await subscription.mark() : undefined;
    if (watch.isSettled) return;
    isSent = true;
    const job = await queue.add(name, data, options);
    watch.listen(job.id as string, since);
    if (task.signal.aborted) void withdraw(hub, watch, task);
  });
}
