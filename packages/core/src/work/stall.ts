import { shared } from "../base/shared.js";
import type { Claim } from "./gate.js";
import { awaitTimeouts, hasIgnoredTimeouts } from "./timeouts.js";
import type { Waiter, Work } from "./types.js";

/** A group's slots, while jobs wait for one. */
export interface SlotQueue {
  /** Lets the jobs that wait for others lend their slots. */
  lend(): void;
  /** Fills the lent slots, and tells whether it could. `looksFurther` also finds the jobs that are needed indirectly. */
  goOn(looksFurther: boolean): boolean;
  /** Starts a job past the concurrency, since it may be the one to settle a promise of the program's own. */
  startAny(): boolean;
}

export const slotQueues: () => Set<SlotQueue> = shared("queues", () => new Set());

/** What still waits when the event loop has run empty. */
interface Survey {
  /** The bodies and sources that wait for no task. */
  innermost: Waiter[];
  /** The bodies that await a task or a job which is not below them. */
  awaiting: Waiter[];
  /** The tasks that wait for a limit. */
  claims: Claim[];
}

export function isAnythingWaiting(roots: Work[]): boolean {
  return slotQueues().size > 0 || hasIgnoredTimeouts() || survey(roots, emptySurvey());
}

/**
 * The event loop has run empty, so whatever still waits would wait for ever. This takes the mildest step that may get
 * things moving; if it does not, the loop runs empty again. Tells whether anything was waiting.
 */
export function breakStall(roots: Work[]): boolean {
  const queues = [...slotQueues()].reverse();
  // All lend before any goes on, since the first job that starts ends the proof that the others are idle.
  for (const queue of queues) queue.lend();
  for (const looksFurther of [false, true])
    if (queues.filter((queue) => queue.goOn(looksFurther)).length > 0) return true;
  const found = emptySurvey();
  survey(roots, found);
  if (found.claims.findLast((claim) => claim.failIfInCircle())) return true;
  if (hasIgnoredTimeouts()) {
    awaitTimeouts();
    return true;
  }
  // This one is a guess, so it comes after the time-outs: a job may be waiting for nothing but its own.
  if (queues.some((queue) => queue.startAny())) return true;
  // A task that waits for another, or for a limit, is not at fault: it may yet go on, once the innermost have failed.
  const culprits = [found.innermost, found.awaiting, found.claims].find((waiters) => waiters.length > 0);
  for (const waiter of culprits ?? []) waiter.failAsStalled();
  return culprits !== undefined;
}

function emptySurvey(): Survey {
  return { innermost: [], awaiting: [], claims: [] };
}

/** Adds what waits in and below `works` to `found`, and tells whether there was any. */
function survey(works: Iterable<Work>, found: Survey): boolean {
  const count = (): number => found.innermost.length + found.awaiting.length + found.claims.length;
  const before = count();
  for (const work of works) {
    const beforeWork = count();
    for (const task of work.unfinishedTasks?.() ?? []) {
      const attempt = task.openAttempt?.cleanup ?? task.openAttempt;
      if (task.claim?.isWaiting) found.claims.push(task.claim);
      else if (attempt && !survey(attempt.children.all, found) && attempt.isWaiting)
        (task.blockers().length > 0 ? found.awaiting : found.innermost).push(attempt);
    }
    // A source may be waiting for one of its own jobs.
    if (count() === beforeWork) found.innermost.push(...(work.awaitedSources?.() ?? []));
  }
  return count() > before;
}
