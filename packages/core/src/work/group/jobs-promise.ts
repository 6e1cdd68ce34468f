import { CallerPromise } from "../caller-promise.js";
import type { TaskNode } from "../task.js";
import type { Settlement } from "../types.js";
import type { Pool } from "./pool.js";
import type { Ticket } from "./ticket.js";

/** The job of `pool` that `task` is, or runs below. */
export function jobAround(task: TaskNode | undefined, pool: Pool): Ticket | undefined {
  for (let at = task; at; at = at.parent) if (at.ticket?.slots === pool.slots) return at.ticket;
  return undefined;
}

/** The promise for the end of some of a group's jobs. If a job of that group awaits it, they may have lent slots. */
export class JobsPromise<T> extends CallerPromise<T> {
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
    this.#awaitingJobs = awaitingJobs;
  }

  override settle(settlement: Settlement, last: TaskNode | undefined): void {
    for (const job of this.#awaitingJobs) job.ownGroupAwaits--;
    super.settle(settlement, last);
  }
}
