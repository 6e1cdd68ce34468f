import { passesFailuresOn, showsLog } from "../events/outcome.js";
import type { FinishEvent } from "../events/types.js";
import type { Result } from "./results.js";
import type { TimedTask } from "./timed-task.js";

/** Why the failures in a part of the tree did not fail the run. */
type Excuse = "allowed" | "handled" | undefined;

/** Sets `result`, `isExcused` and `evidence` on a task and everything below it. */
export function classify(task: TimedTask, excuse?: Excuse): void {
  const { finish, children } = task;
  for (const child of children) {
    const isFromEarlierAttempt = child.endOrder < task.retryOrder;
    classify(child, isFromEarlierAttempt ? "handled" : (excuseBelow(finish) ?? excuse));
  }
  const result = ownResult(finish);
  task.result = result === "failed" ? (excuse ?? (onlyPassesErrorOn(task) ? "inherited" : result)) : result;
  task.isExcused = excuse !== undefined;
  task.evidence = excuse || finish.state === "failed" ? undefined : evidenceOf(task);
}

/** A task's result as far as its own `finish` shows it. */
export function ownResult({ state, allowed, resumed }: FinishEvent): Result {
  if (state === "failed" && allowed) return "allowed";
  return state === "skipped" && resumed ? "resumed" : state;
}

export function excuseBelow(finish: FinishEvent): Excuse {
  if (passesFailuresOn(finish)) return undefined;
  return finish.allowed ? "allowed" : "handled";
}

/**
 * A `repeated` error is the task's own if no failure below it stands: the child that reported the error may have
 * been allowed to fail, or be missing from the tail of a recording.
 */
function onlyPassesErrorOn({ finish: { error, hint }, children }: TimedTask): boolean {
  return (!error || error.repeated === true) && !hint && children.some(isStandingFailure);
}

/** Whether a report has a task's error in the row of a task below it, and need not repeat it. */
export function leavesErrorToChild({ finish, result, children }: TimedTask): boolean {
  const isReportedBelow =
    finish.error?.repeated === true && children.some((child) => child.finish.state === "failed");
  return isReportedBelow && (result !== "failed" || children.some(isStandingFailure));
}

/** Whether it failed, and the failure reached the top. */
export function isStandingFailure({ result }: TimedTask): boolean {
  return result === "failed" || result === "inherited";
}

function evidenceOf({ finish, isService, parent, children, lastLines }: TimedTask): TimedTask["evidence"] {
  // `await using` stops a service just before its parent throws, too early for the service's own event to say so.
  if (isService) return showsLog(finish) || (parent && showsLog(parent.finish)) ? "service" : undefined;
  // The parents of a step that hung were canceled with it. They add nothing unless they logged something.
  const isOnlyParent = lastLines.length === 0 && children.some(isHungOrAbove);
  return showsLog(finish) && !isOnlyParent ? "hung" : undefined;
}

function isHungOrAbove({ finish, isService }: TimedTask): boolean {
  return finish.evidence === true && !isService;
}
