import { peek } from "../../base/values.js";
import { silence } from "../awaitable.js";
import { currentAttempt } from "../context.js";
import type { TaskNode } from "../task.js";
import { isDeadline } from "../timeouts.js";
import { type Outcome, SUCCEEDED } from "../types.js";
import { PossibleFailure } from "../unhandled.js";
import { groupError } from "./failures.js";
import type { JobRun } from "./job.js";
import { JobsPromise, jobAround } from "./jobs-promise.js";
import type { Pool } from "./pool.js";
import { SourceReader } from "./source-reader.js";
import type { Ticket } from "./ticket.js";

/** Adds the job for an item. With `hasSlot`, it may begin past the concurrency, in a slot that is about to be freed. */
export type AddJob<Item> = (item: Item, index: number, hasSlot: boolean) => JobRun;

/** `group.wait()`. */
export function waitFor(pool: Pool): Promise<void> {
  const own = jobAround(currentAttempt()?.task, pool)?.task;
  if (own && !own.hasEnded) {
    const message = `The job ${own.name} cannot wait() for its own group; await the jobs it added`;
    return Promise.reject(new Error(message));
  }
  let isOver = false;
  const caller = new JobsPromise<void>(pool, pool.unfinished, () => pool.markAwaited(!isOver));
  pool.whenClosed((abort) => {
    isOver = true;
    settleAs(pool.outcome(abort), undefined, caller, pool, pool.lastEnded);
  });
  return caller.deferred.promise;
}

/** `group.map()`: gathers the values of its jobs, and settles once all of them have ended. */
export function mapOver<Item>(
  pool: Pool,
  items: Item[] | Iterator<Item> | AsyncIterator<Item>,
  addJob: AddJob<Item>,
): Promise<unknown[]> {
  const unfinished = new Set<Ticket>();
  const values: unknown[] = [];
  const failures: JobRun[] = [];
  let cancel: Outcome | undefined;
  let sourceFailure: Outcome | undefined;
  let last: TaskNode | undefined;
  let isAdding = true;
  let isHandled = false;
  /** What the program will have handled, once it handles the promise. */
  const covered: { markHandled(): void }[] = [];
  const cover = (work: (typeof covered)[number]): unknown =>
    isHandled ? work.markHandled() : covered.push(work);
  const caller = new JobsPromise<unknown[]>(pool, unfinished, () => {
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
      last = task;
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
    settleAs(sourceFailure ?? failure ?? cancel ?? SUCCEEDED, values, caller, pool, last);
  }

  if (Array.isArray(items)) {
    for (const item of items) add(item, false);
    if (items.length > 0) stopAdding(SUCCEEDED);
    else settle();
  } else {
    const reader = new SourceReader(
      pool,
      items,
      (item) => add(item, true),
      (outcome) => {
        unfinished.delete(reader);
        stopAdding(outcome);
      },
    );
    unfinished.add(reader);
    reader.start();
  }
  return caller.deferred.promise;
}

function settleAs<T>(
  { state, error }: Outcome,
  value: T,
  caller: JobsPromise<T>,
  pool: Pool,
  last: TaskNode | undefined,
): void {
  const isCancel =
    state === "canceled" && (error === pool.abort?.reason || peek(error, "name") === "AbortError");
  // Only a top-level failure is left to Node. Under a task, that task fails instead.
  if (state !== "succeeded" && (pool.parentAttempt || isCancel)) silence(caller.deferred.promise);
  caller.settle(state === "succeeded" ? { ok: true, value } : { ok: false, error }, last);
}
