import type { Attempt } from "../attempt.js";
import { launch } from "../launch.js";
import type { TaskNode } from "../task.js";
import type { Place, Plan } from "../types.js";

/** Something that happens once, and calls back those who ask before or after. */
export class Moment {
  #waiting: (() => void)[] | undefined = [];

  readonly arrive = (): void => {
    const waiting = this.#waiting ?? [];
    this.#waiting = undefined;
    for (const then of waiting) then();
  };

  after(then: () => void): void {
    if (this.#waiting) this.#waiting.push(then);
    else then();
  }
}

/** The row of a titled group: a task with no body, under which its jobs run. */
export class Header {
  readonly task: TaskNode;
  readonly settled = new Moment();

  constructor(title: string, plan: Plan, place: Place) {
    this.task = launch(title, { ...plan, kind: "group" }, place, this.settled.arrive);
  }

  /** What new jobs run under, for as long as it takes any. */
  get attempt(): Attempt | undefined {
    return this.task.attempt?.isSealed === false ? this.task.attempt : undefined;
  }
}
