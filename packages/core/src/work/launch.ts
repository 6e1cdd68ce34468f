import { ignore } from "../base/values.js";
import { silence } from "./awaitable.js";
import { CallerPromise } from "./caller-promise.js";
import { join, leave } from "./join.js";
import { TaskNode } from "./task.js";
import type { Body, Place, Plan, Settlement } from "./types.js";

/** Starts a task that has no body. */
export function launch(title: string, plan: Plan, place: Place): TaskNode {
  const task: TaskNode = new TaskNode(title, undefined, plan, place.parent?.task, place.output, {
    onFinish() {
      task.raiseIfFailed(place);
      leave(task, place, ignore);
    },
  });
  join(task, place);
  task.begin();
  return task;
}

/** Starts a task in `place`, and gives the promise of its body's value. */
export function run(title: string, body: Body, plan: Plan, place: Place): Promise<unknown> {
  const parent = place.parent?.task;
  const caller = new CallerPromise({
    parent,
    work: () => [task],
    onHandle: () => task.failure.markHandled(),
  });
  const { promise, resolve } = caller.deferred;
  const onFinish = (settlement: Settlement): void => {
    task.raiseIfFailed(place);
    // A top-level failure is left to Node as well, which ends the script as it does for any other rejection.
    if (!settlement.ok && (parent || task.state === "canceled")) silence(promise);
    leave(task, place, () => caller.settle(settlement, task));
  };
  const task: TaskNode = new TaskNode(title, body, plan, parent, place.output, {
    onFinish,
    resolveCaller: resolve,
  });
  join(task, place);
  task.begin();
  return promise;
}
