import type { FinishEvent, ProgressEvent } from "../events/types.js";
import { progressNote } from "../output/views/parts.js";
import type { Result } from "./results.js";

/** A finished task, as the reports know it. */
export interface TimedTask {
  /** Counts the tasks from 1, in the order in which they appeared. */
  number: number;
  title: string;
  parent: TimedTask | undefined;
  children: TimedTask[];
  finish: FinishEvent;
  /** Whether it has the `collapse` option. */
  collapses: boolean;
  isService: boolean;
  warnings: string[];
  /** Kept only for a task whose log may explain a failure. */
  lastLines: string[];
  /** How far it had got. */
  progress: ProgressEvent | undefined;

  /** The time of its `start` event. Absent for a task that never ran. */
  startedAt: number | undefined;
  /** The positions of its start and finish among all events, which order them where times are equal. */
  startOrder: number;
  endOrder: number;
  /** The position of its last `retry` event. Children that ended before it belong to an earlier attempt. */
  retryOrder: number;
  /** When a service became ready: the time since its start, and the position among all events. */
  ready: { ms: number; order: number } | undefined;

  // The rest depends on the tasks around it, and is set when the timeline is built.

  /** Its start on a clock that never steps, where the task ends `finish.elapsedMs` later. */
  start: number | undefined;
  /**
   * For how long the run could have been waiting for it, and the position at which that ended. It is the whole
   * task, except that nothing waits for a service, or the tasks inside one, once it is ready.
   */
  blockingMs: number;
  blockingEndOrder: number;
  result: Result;
  /** Whether its end made no difference to the run's, because a task above it went on or tried again. */
  isExcused: boolean;
  /** Why its log explains the run although it did not fail: it hung, or it is a service whose user failed. */
  evidence: "hung" | "service" | undefined;
}

export function ran(task: TimedTask): task is TimedTask & { start: number } {
  return task.start !== undefined;
}

/** Parents before their children, with each one's depth. */
export function inTreeOrder(tasks: TimedTask[], depth = 0): { task: TimedTask; depth: number }[] {
  return tasks.flatMap((task) => [{ task, depth }, ...inTreeOrder(task.children, depth + 1)]);
}

/** How far a failed or canceled task had got, such as `at 4,250/50,000 rows`, or else `""`. */
export function progressReached({ finish, progress }: TimedTask): string {
  return progressNote({ progress, stage: undefined }, finish);
}
