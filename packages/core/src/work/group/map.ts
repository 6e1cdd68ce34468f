import type { TaskNode } from "../task.js";
import { isDeadline } from "../timeouts.js";
import { type Outcome, rejects, SUCCEEDED } from "../types.js";
import { PossibleFailure } from "../unhandled.js";
import { groupError } from "./failures.js";
import type { JobRun } from "./job.js";
import type { Pool } from "./pool.js";
import { SourceReader } from "./source-reader.js";
import type { Ticket } from "./ticket.js";

/** `group.map()`: gathers the values of its jobs, and settles once all of them have ended. */
export function mapOver<Item>(
  pool: Pool,
  items: Item[] | Iterator<Item> | AsyncIterator<Item>,
  /** With `hasSlot`, the job may begin past the concurrency, in a slot that is about to be freed. */
  addJob: (item: Item, index: number, hasSlot: boolean) => JobRun,
): Promise<unknown[]> {
  const values: unknown[] = [];
  /** By the index of its item, each job until it ends. */
  const jobs: (JobRun | undefined)[] = [];
  let unfinished = 0;
  let isAdding = true;
  let reader: SourceReader | undefined;
  let last: TaskNode | undefined;
  const failures: JobRun[] = [];
  let cancel: Outcome | undefined;
  let sourceFailure: Outcome | undefined;
  const failure = new PossibleFailure();

  function* awaited(): Iterator<Ticket> {
    if (reader) yield reader;
    for (const job of jobs) if (job) yield job;
  }

  const caller = pool.promiseFor<unknown[]>({ [Symbol.iterator]: awaited }, () => failure.markHandled());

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
    const { outcome, task, itemIndex } = job;
    jobs[itemIndex] = undefined;
    unfinished--;
    last = task;
    if (!rejects(task)) values[itemIndex] = outcome?.value;
    else {
      failure.covers(task.failure);
      if (!job.failsGroup) cancel ??= { state: "canceled", error: task.error };
      else if (!task.plan.allowFailure) failures.push(job);
    }
    if (!isAdding && unfinished === 0) pool.afterOutput(task, finish);
  }

  function stopAdding(source: Outcome): void {
    if (reader) pool.removeSource(reader, source);
    isAdding = false;
    reader = undefined;
    if (source.state === "canceled") cancel ??= source;
    if (source.state === "failed") sourceFailure = source;
    if (sourceFailure || isDeadline(source.error)) {
      const ofSource = new PossibleFailure();
      failure.covers(ofSource);
      pool.raise(ofSource, "map", source.error);
    }
    if (unfinished === 0) finish();
  }

  function finish(): void {
    if (pool.unfinished.size === 0) pool.whenClosed(settle);
    else settle();
  }

  function settle(): void {
    const ofJobs: Outcome | undefined = failures[0] && { state: "failed", error: groupError(failures) };
    pool.settle(caller, sourceFailure ?? ofJobs ?? cancel ?? { state: "succeeded", value: values }, last);
  }

  if (!Array.isArray(items)) {
    reader = new SourceReader(pool.slots, items, (item) => add(item as Item, true), stopAdding);
    pool.addSource(reader);
  } else if (items.length === 0) settle();
  else {
    for (const item of items) add(item, false);
    stopAdding(SUCCEEDED);
  }
  return caller.promise;
}
