import { wentWrong } from "../../events/outcome.js";
import { silence } from "../awaitable.js";
import { currentAttempt } from "../context.js";
import { groupError } from "./group-error.js";
import type { JobRun } from "./job.js";
import type { Pool } from "./pool.js";
import { Reader } from "./reader.js";
import type { Ticket } from "./slots.js";
import { enclosingJobs, promiseFor } from "./waiting.js";

/** Adds the job for an item. With `hasSlot`, it may begin past the limit, in a slot that is about to be freed. */
export type AddJob<Item> = (item: Item, index: number, hasSlot: boolean) => JobRun;

/** `group.wait()`. */
export function waitFor(pool: Pool): Promise<void> {
  const [own] = enclosingJobs(currentAttempt()?.task).filter(({ slots }) => slots === pool.slots) as JobRun[];
  if (own) {
    const message = `The job "${own.task.title}" cannot wait() for its own group; await the jobs it added`;
    return Promise.reject(new Error(message));
  }
  let isOver = false;
  let told: JobRun[] = [];
  const hear = (): void => {
    if (!isOver) pool.isAwaited = true;
    for (const job of told) job.isAwaited = true;
  };
  const { promise, resolve, reject } = promiseFor<void>(pool.unfinished, hear);
  pool.whenClosed(() => {
    const verdict = pool.verdict();
    isOver = true;
    told = [...pool.failures];
    // At the top level, a failure that the program ignores is left to Node.
    if (pool.isAwaited || !pool.owner) hear();
    pool.isAwaited = false;
    if (wentWrong(verdict)) rejectFor(pool, promise, reject, verdict.error);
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
  let interruption: { error: unknown } | undefined;
  let sourceFailure: { error: unknown } | undefined;
  let isAdding = true;
  let isAwaited = false;
  const hear = (): void => {
    isAwaited = true;
    for (const ticket of [...unfinished, ...failures]) ticket.isAwaited = true;
  };
  const { promise, resolve, reject } = promiseFor<unknown[]>(unfinished, hear);

  function add(item: Item, hasSlot: boolean): void {
    const index = values.push(undefined) - 1;
    const job = addJob(item, index, hasSlot);
    job.isAwaited = isAwaited || !pool.owner;
    unfinished.add(job);
    job.onEnd(() => {
      const { settlement, task } = job;
      unfinished.delete(job);
      if (settlement?.ok) values[index] = settlement.value;
      else if (pool.failures.has(job)) failures.push(job);
      else if (task.state !== "failed" && !(task.plan.allowFailure && job.isLate))
        interruption ??= settlement;
      if (!isAdding && unfinished.size === 0) pool.afterOutput(task, finish);
    });
  }

  function stopAdding(ending?: { error: unknown }): void {
    isAdding = false;
    if (pool.stop) interruption ??= ending;
    else sourceFailure = ending;
    if (unfinished.size === 0) finish();
  }

  function finish(): void {
    if (pool.unfinished.size === 0) pool.whenClosed(settle);
    else settle();
  }

  function settle(): void {
    if (sourceFailure) rejectFor(pool, promise, reject, sourceFailure.error);
    else if (failures.length > 0) rejectFor(pool, promise, reject, groupError(failures));
    else if (interruption) rejectFor(pool, promise, reject, interruption.error);
    else resolve(values);
  }

  if (Array.isArray(items)) {
    for (const item of items) add(item, false);
    if (items.length > 0) stopAdding();
    else resolve(values);
  } else {
    const reader = new Reader(
      pool,
      items[Symbol.asyncIterator](),
      (item) => add(item, true),
      (ending) => {
        unfinished.delete(reader);
        stopAdding(ending);
      },
    );
    unfinished.add(reader);
    reader.start();
  }
  return promise;
}

/** It is no unhandled rejection under a task, or when all it says is that the group was canceled. */
function rejectFor(
  pool: Pool,
  promise: Promise<unknown>,
  reject: (error: unknown) => void,
  error: unknown,
): void {
  if (pool.owner || error === pool.stop?.reason) silence(promise);
  reject(error);
}
