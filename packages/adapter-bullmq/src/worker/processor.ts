import { types } from "node:util";
import { type Job, RATE_LIMIT_ERROR, UnrecoverableError, type Worker } from "bullmq";
import type { StartOptions, Task } from "tasklight";
import { checkOptions, describeError, invalid, jobWrapper } from "tasklight/adapter";
import { rowChecks, type Unsupported } from "../options.js";
import { traceOf } from "../wire/job-options.js";
import { CANCEL_REASON } from "../wire/notes.js";
import { watchForCancel } from "./cancel-watch.js";
import { Reporters, reporterFor } from "./reporter.js";

/** The options of `processor`: those of a task, which apply to each job, and a title. */
export interface ProcessorOptions<Data = unknown> extends Omit<StartOptions, Unsupported | "signals"> {
  /** The title of a job's task on this worker. Default: the job's name. */
  title?: ((job: Job<Data>) => string) | undefined;
}

/**
 * Makes a BullMQ processor that runs each job as a task. The worker prints it as usual, and whoever runs or follows
 * the job sees its tasks, logs and progress. `fn` also gets the job's lock token, which `moveToDelayed` asks for.
 *
 * @example
 * new Worker("render", processor(async (t, job) => render(job.data.scene, t)), { connection });
 */
// biome-ignore lint/suspicious/noExplicitAny: BullMQ's own default for a job's data.
export function processor<Data = any, Result = any, Name extends string = string>(
  fn: (task: Task, job: Job<Data, Result, Name>, token: string | undefined) => Result | PromiseLike<Result>,
  options?: ProcessorOptions<Data> | undefined,
): (job: Job<Data, Result, Name>, token?: string, signal?: AbortSignal) => Promise<Result> {
  if (typeof fn !== "function") invalid("argument to processor", fn, "a function");
  if (types.isGeneratorFunction(fn))
    invalid("argument to processor", fn, "an async function, since a generator would not run");
  const { signals: _, ...checks } = rowChecks;
  checkOptions(options, checks);
  const { title, plugins = [], ...rest } = options ?? {};
  const reporters = new Reporters();
  // SIGTERM and Ctrl-C cancel no job: the program handles them with `worker.close()`, which lets its jobs finish.
  const wrapJob = jobWrapper({ ...rest, detached: true, signals: false, plugins: [...plugins, reporters] });

  // BullMQ makes a signal only for a processor that declares all three parameters.
  return async (job, token, signal) => {
    // A job's `queue` is the `Worker` that took it.
    const { queue: worker } = Object(job) as { queue?: Worker };
    if (!worker?.toKey)
      throw new TypeError(
        "processor() needs a job from a BullMQ Worker. It cannot run in a sandboxed processor.",
      );
    let task: Task | undefined;
    let postponement: { error: unknown } | undefined;
    let isCanceledByProducer = false;
    const cancels = watchForCancel(job, worker, () => {
      isCanceledByProducer = true;
      task?.cancel(CANCEL_REASON);
    });

    async function body(t: Task): Promise<Result | undefined> {
      task = t;
      const abort = (): void => t.cancel(signal?.reason);
      if (signal?.aborted) abort();
      else signal?.addEventListener("abort", abort);
      // A cancel may have been meant for an earlier attempt, whose worker died before it saw the request.
      if (job.attemptsStarted > 1) await cancels.check();
      if (isCanceledByProducer || signal?.aborted) return undefined;
      try {
        const value = await fn(t, job, token);
        // BullMQ would fail the job for a value that it cannot store, after its task had shown success.
        JSON.stringify(value);
        return value;
      } catch (error) {
        const why = whyPostponed(error);
        if (!why) throw error;
        postponement = { error };
        t.skip(why);
        return undefined;
      }
    }

    try {
      const text = String(title?.(job) ?? job.name);
      reporters.next = reporterFor(job, worker);
      const value = await wrapJob(text, body, { meta: { ...traceOf(job.opts), kind: "consumer" } });
      if (!postponement) return value as Result;
    } catch (error) {
      // After `worker.cancelJob` the job is retried, as it is with any processor.
      const isFinal = isCanceledByProducer || (task?.state === "canceled" && !signal?.aborted);
      if (!postponement)
        throw isFinal ? new UnrecoverableError(describeError(error).message) : asError(error);
    } finally {
      cancels.stop();
    }
    throw postponement.error;
  };
}

/** BullMQ reads `message` from whatever is thrown, and leaves the job active if that fails. */
function asError(thrown: unknown): unknown {
  const isUsable = typeof (Object(thrown) as Error).message === "string";
  return isUsable ? thrown : new Error(describeError(thrown).message, { cause: thrown });
}

const POSTPONEMENTS = new Map([
  ["DelayedError", "delayed"],
  ["WaitingChildrenError", "waiting for its children"],
  ["WaitingError", "back in the queue"],
]);

/** If `error` is one with which a processor hands its job back, says why. They are told apart as BullMQ does it. */
function whyPostponed(error: unknown): string | undefined {
  const { name, message } = Object(error) as Error;
  return message === RATE_LIMIT_ERROR ? "rate limited" : POSTPONEMENTS.get(name);
}
