import { shared } from "../base/shared.js";
import type { Slots } from "./group/slots.js";
import type { TaskNode } from "./task.js";
import { hasIgnoredTimeouts, setTimeoutsKeepAlive } from "./timeouts.js";
import type { Waiter, Work } from "./types.js";

/** The slots of each group in which jobs wait for one. */
export const slotQueues: () => Set<Slots> = shared("queues", () => new Set());

export function isAnythingWaiting(roots: Work[]): boolean {
  return slotQueues().size > 0 || hasIgnoredTimeouts() || waitersIn(roots).length > 0;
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
  const waiters = waitersIn(roots);
  if (waiters.findLast((waiter) => waiter.failIfInCircle?.())) return true;
  if (hasIgnoredTimeouts()) {
    setTimeoutsKeepAlive(true);
    return true;
  }
  // This one is a guess, so it comes after the time-outs: a job may be waiting for nothing but its own.
  if (queues.some((queue) => queue.startAny())) return true;
  // A task that waits for another, or for a limit, is not at fault: it may yet go on, once the innermost have failed.
  const innermost = waiters.filter(({ task }) => !task?.blockers().length);
  const begun = waiters.filter(({ task }) => !task?.claim?.isWaiting);
  const culprits = [innermost, begun].find(({ length }) => length > 0) ?? waiters;
  for (const waiter of culprits) waiter.failAsStalled();
  return culprits.length > 0;
}

/** The bodies, sources and claims in and below `works` that wait, and have none below them that does. */
function waitersIn(works: Iterable<Work>): Waiter[] {
  return [...works].flatMap((work) => {
    const ofTasks = work.unfinishedTasks?.().flatMap(waitersOf) ?? [];
    // A source may be waiting for one of its own jobs.
    return ofTasks.length > 0 ? ofTasks : (work.awaitedSources?.() ?? []);
  });
}

function waitersOf({ claim, openAttempt }: TaskNode): Waiter[] {
  if (claim?.isWaiting) return [claim];
  const attempt = openAttempt?.cleanup ?? openAttempt;
  const below = waitersIn(attempt?.children.all ?? []);
  return below.length === 0 && attempt?.isWaiting ? [attempt] : below;
}
