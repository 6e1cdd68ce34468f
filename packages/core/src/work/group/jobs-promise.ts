import { peek } from "../../base/values.js";
import { silence } from "../awaitable.js";
import { CallerPromise } from "../caller-promise.js";
import { currentAttempt } from "../context.js";
import type { TaskNode } from "../task.js";
import type { Outcome, Settlement } from "../types.js";
import type { Pool } from "./pool.js";
import type { Ticket } from "./ticket.js";

/** The job of `pool` that `task` is, or runs below. */
function jobAround(task: TaskNode | undefined, pool: Pool): Ticket | undefined {
  for (let at = task; at; at = at.parent) if (at.ticket?.slots === pool.slots) return at.ticket;
  return undefined;
}

/** The promise for the end of some of a group's jobs. If a job of that group awaits it, they may have lent slots. */
export class JobsPromise<T> extends CallerPromise<T> {
  readonly #pool: Pool;
  readonly #awaitingJobs: Ticket[];

  constructor(pool: Pool, jobs: Iterable<Ticket>, markHandled: () => void) {
    const awaitingJobs: Ticket[] = [];
    super({
      parent: pool.parentAttempt?.task,
      work: () => jobs,
      onHandle(awaiter) {
        markHandled();
        const own = jobAround(awaiter, pool);
        if (!own) return;
        own.ownGroupAwaits++;
        awaitingJobs.push(own);
        for (const job of jobs) pool.slots.markNeeded(job);
      },
    });
    this.#pool = pool;
    this.#awaitingJobs = awaitingJobs;
  }

  override settle(settlement: Settlement, last: TaskNode | undefined): void {
    for (const job of this.#awaitingJobs) job.ownGroupAwaits--;
    super.settle(settlement, last);
  }

  /** For `wait` and `map`. Only a top-level failure is left to Node; under a task, that task fails instead. */
  settleAs({ state, error }: Outcome, value: T, last: TaskNode | undefined): void {
    const { abort, parentAttempt } = this.#pool;
    const isCancel =
      state === "canceled" && (error === abort?.reason || peek(error, "name") === "AbortError");
    if (state !== "succeeded" && (parentAttempt || isCancel)) silence(this.deferred.promise);
    this.settle(state === "succeeded" ? { ok: true, value } : { ok: false, error }, last);
  }
}

/** `group.wait()`. */
export function waitFor(pool: Pool): Promise<void> {
  const own = jobAround(currentAttempt()?.task, pool)?.task;
  if (own && !own.hasEnded)
    return Promise.reject(
      new Error(`The job ${own.name} cannot wait() for its own group; await the jobs it added`),
    );
  let isOver = false;
  const caller = new JobsPromise<void>(pool, pool.unfinished, () => pool.markAwaited(!isOver));
  pool.whenClosed((abort) => {
    isOver = true;
    caller.settleAs(pool.outcome(abort), undefined, pool.lastEnded);
  });
  return caller.deferred.promise;
}
