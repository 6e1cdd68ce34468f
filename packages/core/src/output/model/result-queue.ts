import { lifetime } from "../../base/process/lifetime.js";
import { counted } from "../../base/text/units.js";
import { every, nextMicrotask } from "../../base/time.js";
import type { TaskModel } from "./task.js";

/** When more siblings than this did not run for one reason, they are shown as one line with their count. */
const MAX_ROWS = 5;
/** A run of resumed tasks is taken to have ended after this long without one. */
const RESUMED_PAUSE_MS = 200;

/** `isCount`: the task stands for many that an earlier run has done. */
export type ShowResult<T = TaskModel> = (task: T, isCount: boolean) => void;

/**
 * Passes on the results of one task's children, or of the top-level tasks, at once as a rule. Two kinds wait:
 * - A cancel ends the steps that have not started before the one that is running, which has clean-ups to do.
 *   They wait for it, so that steps are shown in their order, and for one another, so that many can share a line.
 * - Tasks that an earlier run has done wait for the next of their kind, so that thousands can share a line.
 */
export class ResultQueue {
  readonly #show: ShowResult;
  readonly #keepsOrder: boolean;
  #running = 0;
  #canceled: TaskModel[] = [];
  /** The first few of the resumed tasks that wait. */
  #resumed: TaskModel[] = [];
  #resumedWaiting = 0;
  #resumedInAll = 0;
  #resumedSinceFlush = 0;
  #hasShownCount = false;
  #hasPaused = false;
  #stopWatching: (() => void) | undefined;

  /** `keepsOrder` is false where results are sorted before they are written. */
  constructor(show: ShowResult, keepsOrder = true) {
    this.#show = show;
    this.#keepsOrder = keepsOrder;
  }

  noteStart(task: TaskModel): void {
    if (!task.isService) this.#running++;
    this.#releaseCanceled();
    if (!this.#hasShownCount) this.#releaseResumed();
  }

  add(task: TaskModel): void {
    const hasRun = task.startedAt !== undefined;
    const isCanceled = task.finish?.state === "canceled";
    if (hasRun && !task.isService) this.#running--;
    if (task.finish?.resumed) this.#holdResumed(task);
    else if (isCanceled && !hasRun) this.#holdCanceled(task);
    else {
      this.#resumedSinceFlush = 0;
      if (!this.#hasShownCount) this.#releaseResumed();
      this.#show(task, false);
      // A sibling that ends in another way shows that the rest are not being canceled.
      if (this.#running === 0 || (hasRun && !isCanceled)) this.#releaseCanceled();
    }
  }

  /** Shows all that waits. */
  release(): void {
    this.#releaseResumed();
    this.#releaseCanceled();
  }

  /** As `release`, for when top-level work has ended. Resumed tasks that are awaited in a loop each end by themselves. */
  flush(): void {
    const isInLoop = this.#resumedSinceFlush === 1 && this.#resumedInAll > MAX_ROWS;
    if (isInLoop) lifetime().onExit(this.#releaseResumed);
    else this.release();
    if (this.#resumedSinceFlush === 0 && this.#running === 0) {
      this.#resumedInAll = 0;
      this.#hasShownCount = false;
    }
    this.#resumedSinceFlush = 0;
  }

  #holdCanceled(task: TaskModel): void {
    if (this.#canceled.push(task) > 1) return;
    // One cancel ends all the jobs that wait before it returns.
    nextMicrotask(() => {
      if (this.#running === 0 || !this.#keepsOrder) this.#releaseCanceled();
    });
  }

  #holdResumed(task: TaskModel): void {
    this.#resumedInAll++;
    this.#resumedSinceFlush++;
    if (this.#resumedWaiting++ < MAX_ROWS) this.#resumed.push(task);
    // Where resumed tasks alternate with others, all after the first count wait for the end.
    if (this.#hasShownCount) return;
    this.#hasPaused = false;
    this.#stopWatching ??= every(RESUMED_PAUSE_MS, () => {
      if (this.#hasPaused) this.#releaseResumed();
      this.#hasPaused = true;
    });
  }

  readonly #releaseResumed = (): void => {
    const tasks = this.#resumed;
    const count = this.#resumedWaiting;
    const first = tasks[0];
    if (!first) return;
    this.#resumed = [];
    this.#resumedWaiting = 0;
    this.#stopWatching?.();
    this.#stopWatching = undefined;
    lifetime().offExit(this.#releaseResumed);
    if (this.#resumedInAll <= MAX_ROWS) for (const task of tasks) this.#show(task, false);
    else {
      this.#hasShownCount = true;
      if (count > 1) first.title = counted(count, "task");
      this.#show(first, true);
    }
  };

  #releaseCanceled(): void {
    if (this.#canceled.length === 0) return;
    const tasks = this.#canceled.splice(0);
    const reasonOf = ({ finish, waitingFor }: TaskModel): string => `${finish?.message}\n${waitingFor}`;
    const counts = new Map<string, number>();
    for (const task of tasks) counts.set(reasonOf(task), (counts.get(reasonOf(task)) ?? 0) + 1);
    for (const task of tasks) {
      const count = counts.get(reasonOf(task));
      if (count === undefined) continue;
      // Verbose mode and the log file name every job.
      if (count > MAX_ROWS && !task.look.isVerbose) {
        task.title = counted(count, "task");
        counts.delete(reasonOf(task));
      }
      this.#show(task, false);
    }
  }
}
