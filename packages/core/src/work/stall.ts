import type { Turn } from "./gate.js";
import type { Waiter, Work } from "./types.js";

/** What still waits when the event loop has run empty. */
interface Survey {
  work: Work[];
  /** The bodies and sources that have nothing waiting below them. The others only wait for these. */
  innermost: Waiter[];
  /** The tasks that wait for a limit. */
  turns: Turn[];
}

export function isAnythingWaiting(roots: Work[]): boolean {
  return survey(roots, { work: [], innermost: [], turns: [] });
}

/**
 * The event loop has run empty, so whatever still waits would wait for ever. This takes the mildest step that may get
 * things moving; if it does not, the loop runs empty again. Tells whether anything was waiting.
 */
export function breakStall(roots: Work[]): boolean {
  const found: Survey = { work: [], innermost: [], turns: [] };
  if (!survey(roots, found)) return false;
  // A queued job may be what would settle the promise.
  if (found.work.some((work) => work.startAwaited?.())) return true;
  // Outside a circle, a task that waits for a limit is not at fault: it may yet run, once the holder has failed.
  const inCircle = found.turns.filter((turn) => turn.isInCircle());
  const culprits = [inCircle, found.innermost, found.turns].find((waiters) => waiters.length > 0);
  for (const waiter of culprits ?? []) waiter.failAsStalled();
  return true;
}

/** Adds what waits in and below `works` to `found`, and tells whether there was any. */
function survey(works: Iterable<Work>, found: Survey): boolean {
  const count = (): number => found.innermost.length + found.turns.length;
  const before = count();
  for (const work of works) {
    const beforeWork = count();
    for (const { openAttempt, turn } of work.unfinishedTasks?.() ?? []) {
      const attempt = openAttempt?.cleanup ?? openAttempt;
      if (turn?.isWaiting) found.turns.push(turn);
      else if (attempt && !survey(attempt.children.all, found) && attempt.isWaiting)
        found.innermost.push(attempt);
    }
    // A source may be waiting for one of its own jobs.
    if (count() === beforeWork) found.innermost.push(...(work.awaitedSources?.() ?? []));
    found.work.push(work);
  }
  return count() > before;
}
