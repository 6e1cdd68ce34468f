import { ignore } from "../base/values.js";
import { deferred, silence } from "./awaitable.js";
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
  const { promise, resolve, reject } = deferred(() => task.failure.markHandled());
  const onFinish = (settlement: Settlement): void => {
    task.raiseIfFailed(place);
    // A top-level failure is left to Node as well, which ends the script as it does for any other rejection.
    if (!settlement.ok && (place.parent || task.state === "canceled")) silence(promise);
    leave(task, place, () => (settlement.ok ? resolve(settlement.value) : reject(settlement.error)));
  };
  const owner = { onFinish, resolveCaller: resolve };
  const task: TaskNode = new TaskNode(title, body, plan, place.parent?.task, place.output, owner);
  join(task, place);
  task.begin();
  return promise;
}
