import type { Attempt } from "../attempt.js";
import { join, leave } from "../join.js";
import { TaskNode } from "../task.js";
import type { Abort, Place, Plan, Work } from "../types.js";
import { Latch } from "./latch.js";

/** The row of a titled group: a task with no body, under which its jobs run. */
export class Header implements Work {
  readonly openEnded = "handle";
  readonly task: TaskNode;
  /** Opens once the header has finished and its output is flushed. */
  readonly settled = new Latch();
  readonly #cancelJobsOnly: (abort: Abort) => boolean;

  /** `cancelJobsOnly` tells whether the group has dealt with an abort in a way that leaves the header open. */
  constructor(title: string, plan: Plan, place: Place, cancelJobsOnly: (abort: Abort) => boolean) {
    this.#cancelJobsOnly = cancelJobsOnly;
    this.task = new TaskNode(title, undefined, { ...plan, kind: "group" }, place.parent?.task, place.output, {
      onFinish: () => leave(this, place, this.settled.open),
    });
    join(this, place);
    this.task.begin();
  }

  /** What new jobs run under, for as long as it takes any. */
  get attempt(): Attempt | undefined {
    return this.task.attempt?.takesChildren ? this.task.attempt : undefined;
  }

  cancel(abort: Abort): void {
    if (!this.#cancelJobsOnly(abort)) this.task.cancel(abort);
  }

  halt(reason: unknown): void {
    this.task.halt(reason);
  }

  release(): void {
    this.task.release();
  }

  unfinishedTasks(): TaskNode[] {
    return this.task.unfinishedTasks();
  }
}
