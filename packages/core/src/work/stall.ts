import { namedError } from "../base/errors/named.js";
import type { Attempt } from "./attempt.js";
import type { Work } from "./types.js";

interface Survey {
  work: Work[];
  /** The waiting attempts that have no waiting attempt under them. */
  innermost: Attempt[];
}

/**
 * The event loop has run empty, so whatever still waits will wait for ever. A queued job may be what it waits for;
 * otherwise the innermost waiting tasks fail. Tells whether anything was waiting, and with `onlyLook` does no more.
 */
export function breakStall(roots: Work[], onlyLook: boolean): boolean {
  const found: Survey = { work: [], innermost: [] };
  if (!survey(roots, found)) return false;
  if (onlyLook || found.work.some((work) => work.startAwaited?.())) return true;
  for (const attempt of found.innermost) {
    const subject = `${attempt.cleanupOf ? "A clean-up of " : ""}"${attempt.task.title}"`;
    const error = stalledError(subject);
    attempt.interrupt({ state: "failed", error }, { reason: error, cause: "stall", wait: "never" });
  }
  return true;
}

export function stalledError(subject: string): Error {
  return namedError("StalledError", `${subject} stalled: it awaits a promise that nothing is left to settle`);
}

function survey(works: Iterable<Work>, found: Survey): boolean {
  const before = found.innermost.length;
  for (const work of works) {
    for (const attempt of work.attempts?.() ?? []) {
      if (!survey(attempt.children.all, found) && attempt.isWaiting) found.innermost.push(attempt);
    }
    found.work.push(work);
  }
  return found.innermost.length > before;
}
