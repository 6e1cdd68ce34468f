import { taskChecks } from "../../api/checks.js";
import type { Caller } from "../../api/scope.js";
import { callable, checkOptions, invalid, string } from "../../base/check.js";
import { ignore } from "../../base/values.js";
import type { StartOptions, TaskOptions } from "../../types/options.js";
import type { TaskBody, TaskHandle } from "../../types/task.js";
import { TaskNode, type Traits } from "./node.js";
import type { Settlement } from "./outcome.js";
import { placeOf, traitsOf } from "./place.js";
import { type Plan, planOf, Run } from "./run.js";
import { type Place, Tie } from "./tie.js";

/** Starts a task in `place`. `onSettle` is called once its output is flushed. */
export function launch(
  title: string,
  plan: Plan,
  traits: Traits,
  place: Place,
  onSettle: (settlement: Settlement, node: TaskNode) => void,
): Run {
  const node = new TaskNode(title, place.owner?.node, place.scope, traits);
  const run = new Run(node, plan, { onFinish: (settlement) => tie.undo(() => onSettle(settlement, node)) });
  const tie = new Tie(run, place);
  tie.fasten();
  run.begin();
  return run;
}

export function wrapTask(caller: Caller, args: unknown[]): Promise<unknown> {
  const hasContext = typeof args[0] !== "string" && typeof args[1] === "string";
  const [title, body, options] = (hasContext ? args.slice(1) : args) as [
    string,
    TaskBody<unknown>,
    TaskOptions?,
  ];
  string(title, "title");
  callable(body, "task function");
  if (options !== undefined) checkOptions(options, taskChecks);
  const place = placeOf(caller, hasContext ? args[0] : undefined, options);

  let resolve: (value: unknown) => void = ignore;
  let reject: (error: unknown) => void = ignore;
  const promise = new Promise((...settlers) => {
    [resolve, reject] = settlers;
  });
  launch(
    title,
    planOf(body, options, caller.defaults),
    traitsOf(options, caller.defaults),
    place,
    (result, node) => {
      if (result.ok) return resolve(result.value);
      // Only a top-level failure that nobody awaits is left to Node, so that such a script does not exit with 0.
      if (node.parent || node.state === "canceled") promise.catch(ignore);
      reject(result.error);
    },
  );
  return promise;
}

export function startTask(caller: Caller, title: string, options: StartOptions | undefined): TaskHandle {
  string(title, "title");
  if (options !== undefined) checkOptions(options, taskChecks);
  const { retry } = (options ?? {}) as TaskOptions;
  if (retry !== undefined) invalid("retry", retry, "no retry, since start has no function to call again");
  const place = placeOf(caller, undefined, options);
  return launchHandle(
    title,
    planOf(undefined, options, caller.defaults),
    traitsOf(options, caller.defaults),
    place,
  );
}

/** Starts a task that has no body, and gives the handle that ends it. */
export function launchHandle(title: string, plan: Plan, traits: Traits, place: Place): TaskHandle {
  return launch(title, plan, traits, place, ignore).attemptOrStandIn().task as TaskHandle;
}
