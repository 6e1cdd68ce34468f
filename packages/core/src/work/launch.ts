import { ignore } from "../base/values.js";
import { deferred, silence } from "./awaitable.js";
import { join, leave } from "./join.js";
import { TaskNode } from "./task.js";
import type { Body, Place, Plan, Settlement } from "./types.js";

/** Starts a task that has no body. `onSettle` is called once it has finished and its output is flushed. */
export function launch(title: string, plan: Plan, place: Place, onSettle: () => void = ignore): TaskNode {
  const task = new TaskNode(title, undefined, plan, place.parent?.task, place.output);
  task.owner = { onFinish: () => leave(task, place, onSettle) };
  join(task, place);
  task.begin();
  return task;
}

/** Starts a task in `place`, and gives the promise of its body's value. */
export function run(title: string, body: Body, plan: Plan, place: Place): Promise<unknown> {
  const { parent } = place;
  let isHandled = false;
  const markHandled = (): void => {
    isHandled = true;
  };
  const { promise, resolve, reject } = deferred(parent && markHandled);
  const task = new TaskNode(title, body, plan, parent?.task, place.output);
  const settle = (settlement: Settlement): void => {
    if (settlement.ok) resolve(settlement.value);
    else reject(settlement.error);
  };
  const onFinish = (settlement: Settlement): void => {
    if (!settlement.ok) {
      // Only a top-level failure that nobody awaits is left to Node, so that such a script does not exit with 0.
      if (parent || task.state === "canceled") silence(promise);
      if (task.state !== "canceled")
        parent?.children.noteFailure({
          title,
          error: settlement.error,
          isJob: false,
          isHandled: () => isHandled,
        });
    }
    leave(task, place, () => settle(settlement));
  };
  task.owner = { onFinish, resolveCaller: resolve };
  join(task, place);
  task.begin();
  return promise;
}
