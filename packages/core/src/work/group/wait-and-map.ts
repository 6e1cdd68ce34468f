import { peek } from "../../base/values.js";
import { wentWrong } from "../../events/outcome.js";
import { silence } from "../awaitable.js";
import { currentAttempt } from "../context.js";
import { isDeadline } from "../timeouts.js";
import { type Outcome, SUCCEEDED } from "../types.js";
import { PossibleFailure } from "../unhandled.js";
import { groupError } from "./failures.js";
import type { JobRun } from "./job.js";
import type { Pool } from "./pool.js";
import type { Ticket } from "./slots.js";
import { SourceReader } from "./source-reader.js";
import { enclosingJobs, promiseFor } from "./waiting.js";

/** Adds the job for an item. With `hasSlot`, it may begin past the concurrency, in a slot that is about to be freed. */
export type AddJob<Item> = (item: Item, index: number, hasSlot: boolean) => JobRun;

/** `group.wait()`. */
export function waitFor(pool: Pool): Promise<void> {
  const [own] = enclosingJobs(currentAttempt()?.task).filter(({ slots }) => slots === pool.slots) as JobRun[];
  if (own) {
    const message = `The job "${own.task.title}" cannot wait() for its own group; await the jobs it added`;
    return Promise.reject(new Error(message));
  }
  let isOver = false;
  const { promise, resolve, reject } = promiseFor<void>(pool.unfinished, () => pool.markAwaited(!isOver));
  pool.whenClosed((abort) => {
    const outcome = pool.outcome(abort);
    isOver = true;
    if (wentWrong(outcome)) rejectFor(pool, promise, reject, outcome);
    else resolve();
  });
  return promise;
}

/** `group.map()`: gathers the values of its jobs, and settles once all of them have ended. */
export function mapOver<Item>(
  pool: Pool,
  items: Item[] | AsyncIterable<Item>,
  addJob: AddJob<Item>,
): Promise<unknown[]> {
  const unfinished = new Set<Ticket>();
  const values: unknown[] = [];
  const failures: JobRun[] = [];
  let cancel: Outcome | undefined;
  let sourceFailure: Outcome | undefined;
  let isAdding = true;
  let isHandled = false;
  /** What the program will have handled, once it handles the promise. */
  const covered: { markHandled(): void }[] = [];
  const cover = (work: (typeof covered)[number]): unknown =>
    isHandled ? work.markHandled() : covered.push(work);
  const { promise, resolve, reject } = promiseFor<unknown[]>(unfinished, () => {
    isHandled = true;
    for (const work of covered.splice(0)) work.markHandled();
  });

  function add(item: Item, hasSlot: boolean): JobRun {
    const index = values.push(undefined) - 1;
    const job = addJob(item, index, hasSlot);
    cover(job);
    unfinished.add(job);
    job.onEnd(() => {
      const { settlement, task } = job;
      unfinished.delete(job);
      if (settlement?.ok) values[index] = settlement.value;
      else if (!job.failsGroup) cancel ??= { state: "canceled", error: job.error };
      else if (!task.plan.allowFailure) failures.push(job);
      if (!isAdding && unfinished.size === 0) pool.afterOutput(task, finish);
    });
    return job;
  }

  function stopAdding(source: Outcome): void {
    isAdding = false;
    if (source.state === "canceled") cancel ??= source;
    if (source.state === "failed") sourceFailure = source;
    if (sourceFailure || isDeadline(source.error)) {
      const failure = new PossibleFailure();
      cover(failure);
      pool.raise(failure, "map", source.error);
    }
    if (unfinished.size === 0) finish();
  }

  function finish(): void {
    if (pool.unfinished.size === 0) pool.whenClosed(settle);
    else settle();
  }

  function settle(): void {
    const failure =
      failures.length > 0 ? ({ state: "failed", error: groupError(failures) } as const) : undefined;
    const outcome = sourceFailure ?? failure ?? cancel;
    if (outcome) rejectFor(pool, promise, reject, outcome);
    else resolve(values);
  }

  if (Array.isArray(items)) {
    for (const item of items) add(item, false);
    if (items.length > 0) stopAdding(SUCCEEDED);
    else resolve(values);
  } else {
    const reader = new SourceReader(
      pool,
      items[Symbol.asyncIterator](),
      (item) => add(item, true),
      (outcome) => {
        unfinished.delete(reader);
        stopAdding(outcome);
      },
    );
    unfinished.add(reader);
    reader.start();
  }
  return promise;
}

/** Only a top-level failure becomes an unhandled rejection. Under a task, that task fails instead. */
function rejectFor(
  pool: Pool,
  promise: Promise<unknown>,
  reject: (error: unknown) => void,
  { state, error }: Outcome,
): void {
  const isAbort =
    state === "canceled" && (error === pool.abort?.reason || peek(error, "name") === "AbortError");
  if (pool.parentAttempt || isAbort) silence(promise);
  reject(error);
}
