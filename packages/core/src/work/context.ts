import { AsyncLocalStorage } from "node:async_hooks";
import { releaseKey, shared } from "../base/shared.js";
import { peek } from "../base/values.js";
import type { Task } from "../types/task.js";
import type { Attempt } from "./attempt.js";

/** The key under which a `Task` gives its attempt, to any copy of this release. */
export const ATTEMPT: unique symbol = Symbol.for(releaseKey("attempt"));

export const context: () => {
  storage: AsyncLocalStorage<Attempt>;
  lastId: number;
  /** How many bodies have outlived their attempt. Tracking stays on for them, so that what they start can be refused. */
  abandoned: number;
} = shared("context", () => ({ storage: new AsyncLocalStorage(), lastId: 0, abandoned: 0 }));

export function currentAttempt(): Attempt | undefined {
  return context().storage.getStore();
}

/**
 * The task that the calling code runs in, or `undefined`.
 * @example
 * currentTask()?.log("from deep inside a library");
 */
export function currentTask(): Task | undefined {
  const attempt = currentAttempt();
  return attempt && !attempt.task.hasEnded ? attempt.handle : undefined;
}

export function attemptOf(task: unknown): Attempt | undefined {
  return task === undefined ? undefined : (peek(task, ATTEMPT) as Attempt | undefined);
}

/** The attempt that new work under `attempt` belongs to, or nothing if that work is a root. */
export function parentFor(attempt: Attempt | undefined): Attempt | undefined {
  // A timer or listener can outlive the task that set it up. What it starts then is a tree of its own.
  if (!attempt || attempt.task.hasEnded) return undefined;
  // The usual case: the body or its children are still running.
  if (attempt.takesChildren) return attempt;
  // A clean-up names the body's `t`, or uses a group that the body made. The work belongs to that clean-up.
  const current = currentAttempt();
  if (current?.cleanupOf && current.task === attempt.task && current.takesChildren) return current;
  // Code of the body runs on while the task cleans up or is retried. If the attempt was stopped, the work joins it and
  // is canceled at once, so that a step which timed out does not go on to the next. Otherwise it is a root.
  return attempt.children.abort ? attempt : undefined;
}

/** Runs `fn` as part of `attempt`, inside each plugin's context. */
export function enter<T>(attempt: Attempt, fn: (task: Task) => T): T {
  return context().storage.run(attempt, () => attempt.task.output.around(attempt.handle, fn));
}
