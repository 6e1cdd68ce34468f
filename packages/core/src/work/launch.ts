import { ignore } from "../base/values.js";
import { silence } from "./awaitable.js";
import { callerPromise } from "./caller-promise.js";
import { join, leave } from "./join.js";
import { TaskNode } from "./task.js";
import type { Body, Owner, Place, Plan } from "./types.js";

/** Starts a task that has no body. `onLeft` is called once it has finished and its output is flushed. */
export function launch(
  title: string,
  plan: Plan,
  place: Place,
  onLeft: () => void = ignore,
  takesAbort?: Owner["takesAbort"],
): TaskNode {
  const task: TaskNode = new TaskNode(title, undefined, plan, place.parent?.task, place.output, {
    takesAbort,
    onFinish() {
      task.raiseIfFailed(place);
      leave(task, place, onLeft);
    },
  });
  join(task, place);
  task.begin();
  return task;
}

/** Starts a task in `place`, and gives the promise of its body's value. */
export function run(title: string, body: Body, plan: Plan, place: Place): Promise<unknown> {
  const parent = place.parent?.task;
  const owner: Owner = {
    onFinish(outcome) {
      task.raiseIfFailed(place);
      // A top-level failure is left to Node as well, which ends the script as it does for any other rejection.
      if (task.state === "canceled" || (parent && task.hasFailed)) silence(promise);
      leave(task, place, () => settle(outcome, task));
    },
  };
  const task = new TaskNode(title, body, plan, parent, place.output, owner);
  const { promise, resolve, settle } = callerPromise([task], parent, () => task.failure.markHandled());
  owner.resolveCaller = resolve;
  join(task, place);
  task.begin();
  return promise;
}
