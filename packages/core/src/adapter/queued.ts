import { placeOf, planOf } from "../api/place.js";
import type { RetryEvent } from "../events/types.js";
import { chosen } from "../output/defaults.js";
import type { StartOptions } from "../types/options.js";
import type { Task } from "../types/task.js";
import type { Attempt } from "../work/attempt.js";
import { attemptOf } from "../work/context.js";
import { run } from "../work/launch.js";

/** The row of work that waits, runs and is retried elsewhere. */
export interface QueuedRow {
  /** Shows it as running. Later calls do nothing. */
  start(): void;
  /** Shows that an attempt failed, and that another will follow. */
  retry(facts: Pick<RetryEvent, "attempts" | "delayMs" | "error">): void;
}

/** A `wrap` whose task stays `pending` until `fn` starts its row. It is never retried here. */
export function wrapQueued<T>(
  title: string,
  fn: (task: Task, row: QueuedRow) => Promise<T>,
  options: StartOptions,
): Promise<T> {
  const plan = planOf((task) => fn(task, rowOf(task)), options, chosen.defaults);
  return run(title, { ...plan, retry: undefined, isQueued: true }, placeOf(undefined, options)) as Promise<T>;
}

function rowOf(task: Task): QueuedRow {
  const { node } = attemptOf(task) as Attempt;
  node.attemptCount = 0;
  return {
    start() {
      if (node.state !== "pending") return;
      node.attemptCount = 1;
      node.introduce("start");
    },
    retry(facts) {
      node.report({ type: "retry", id: node.id, time: Date.now(), attempt: ++node.attemptCount, ...facts });
    },
  };
}
