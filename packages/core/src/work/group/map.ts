import type { TaskNode } from "../task.js";
import { isDeadline } from "../timeouts.js";
import { type Outcome, SUCCEEDED } from "../types.js";
import { PossibleFailure } from "../unhandled.js";
import { groupError } from "./failures.js";
import type { JobRun } from "./job.js";
import { JobsPromise } from "./jobs-promise.js";
import type { Pool } from "./pool.js";
import { SourceReader } from "./source-reader.js";
import type { Ticket } from "./ticket.js";

/** Adds the job for an item. With `hasSlot`, it may begin past the concurrency, in a slot that is about to be freed. */
export type AddJob<Item> = (item: Item, index: number, hasSlot: boolean) => JobRun;

/** `group.map()`: gathers the values of its jobs, and settles once all of them have ended. */
export function mapOver<Item>(
  pool: Pool,
  items: Item[] | Iterator<Item> | AsyncIterator<Item>,
  addJob: AddJob<Item>,
): Promise<unknown[]> {
  const values: unknown[] = [];
  /** By the index of its item, each job until it ends. */
  const jobs: (JobRun | undefined)[] = [];
  let unfinished = 0;
  let isAdding = true;
  let reader: Ticket | undefined;
  let last: TaskNode | undefined;
  const failures: JobRun[] = [];
  let cancel: Outcome | undefined;
  let sourceFailure: Outcome | undefined;
  let isHandled = false;
  /** What has gone wrong so far, until the program handles the promise. */
  const unhandled: { markHandled(): void }[] = [];

  function* awaited(): Iterator<Ticket> {
    if (reader) yield reader;
    for (const job of jobs) if (job) yield job;
  }

  const caller = new JobsPromise<unknown[]>(pool, { [Symbol.iterator]: awaited }, () => {
    isHandled = true;
    for (const work of unhandled.splice(0)) work.markHandled();
  });

  function noteWrong(work: (typeof unhandled)[number]): void {
    if (isHandled) work.markHandled();
    else unhandled.push(work);
  }

  function add(item: Item, hasSlot: boolean): JobRun {
    const index = values.push(undefined) - 1;
    const job = addJob(item, index, hasSlot);
    job.itemIndex = index;
    jobs[index] = job;
    unfinished++;
    job.onEnd(onJobEnd);
    return job;
  }

  function onJobEnd(job: JobRun): void {
    const { settlement, task, itemIndex } = job;
    jobs[itemIndex] = undefined;
    unfinished--;
    last = task;
    if (settlement?.ok) values[itemIndex] = settlement.value;
    else {
      noteWrong(job);
      if (!job.failsGroup) cancel ??= { state: "canceled", error: job.error };
      else if (!task.plan.allowFailure) failures.push(job);
    }
    if (!isAdding && unfinished === 0) pool.afterOutput(task, finish);
  }

  function stopAdding(source: Outcome): void {
    isAdding = false;
    reader = undefined;
    if (source.state === "canceled") cancel ??= source;
    if (source.state === "failed") sourceFailure = source;
    if (sourceFailure || isDeadline(source.error)) {
      const failure = new PossibleFailure();
      noteWrong(failure);
      pool.raise(failure, "map", source.error);
    }
    if (unfinished === 0) finish();
  }

  function finish(): void {
    if (pool.unfinished.size === 0) pool.whenClosed(settle);
    else settle();
  }

  function settle(): void {
    const failure =
      failures.length > 0 ? ({ state: "failed", error: groupError(failures) } as const) : undefined;
    caller.settleAs(sourceFailure ?? failure ?? cancel ?? SUCCEEDED, values, last);
  }

  if (!Array.isArray(items)) {
    const source = new SourceReader(pool, items, (item) => add(item, true), stopAdding);
    reader = source;
    source.start();
  } else if (items.length === 0) settle();
  else {
    for (const item of items) add(item, false);
    stopAdding(SUCCEEDED);
  }
  return caller.deferred.promise;
}
