import type { AsyncLocalStorage } from "node:async_hooks";
import { reportFault } from "../../api/guarded.js";
import { builtin } from "../../base/builtin.js";
import { isThenable } from "../../base/values.js";
import type { Task } from "../../types/task.js";
import type { Activity } from "./activity.js";
import type { Settlement } from "./outcome.js";

let storage: AsyncLocalStorage<Activity> | undefined;
let abandonedBodies = 0;

export function currentActivity(): Activity | undefined {
  return storage?.getStore();
}

/** The task that the calling code runs in, or `undefined`. */
export function currentTask(): Task | undefined {
  const activity = currentActivity();
  return activity && !activity.node.ended ? activity.task : undefined;
}

/** On Node 20 and 22, context tracking slows every promise in the process, so it stops with the last task. */
export function stopTracking(): void {
  if (abandonedBodies === 0) storage?.disable();
}

/** A body that outlives its task has to keep its context, so that what it starts can be refused. */
export function countAbandonedBody(change: 1 | -1): void {
  abandonedBodies += change;
}

/** The activity that new work under `activity` belongs to, or nothing if that work is a root. */
export function ownerOf(activity: Activity | undefined): Activity | undefined {
  if (!activity || activity.node.ended) return undefined;
  if (!activity.sealed) return activity;
  const current = currentActivity();
  if (current?.isCleanup && current.node === activity.node && !current.sealed) return current;
  return activity.members.abort ? activity : undefined;
}

/** Runs `fn` as part of `activity`, inside each plugin's context. */
export function enter<T>(activity: Activity, fn: (task: Task) => T): T {
  return activity.node.scope.plugins.length === 0
    ? tracking().run(activity, fn, activity.task)
    : tracking().run(activity, insidePlugins, activity, 0, fn);
}

/** Runs `fn` and tells how it ended: at once if it is synchronous. */
export function settle(
  activity: Activity,
  fn: (task: Task) => unknown,
  listener: { onSettled(result: Settlement): void },
): void {
  let value: unknown;
  try {
    value =
      activity.node.scope.plugins.length === 0
        ? tracking().run(activity, call, fn, activity.task)
        : enter(activity, (task) => call(fn, task));
  } catch (error) {
    listener.onSettled({ ok: false, error });
    return;
  }
  if (!(value instanceof Promise)) listener.onSettled({ ok: true, value });
  else {
    value.then(
      (result) => listener.onSettled({ ok: true, value: result }),
      (error) => listener.onSettled({ ok: false, error }),
    );
  }
}

function tracking(): AsyncLocalStorage<Activity> {
  storage ??= new (builtin("node:async_hooks").AsyncLocalStorage)();
  return storage;
}

/** A thenable becomes a promise in here, so that a lazy one starts its work inside the task. */
function call(fn: (task: Task) => unknown, task: Task): unknown {
  const value = fn(task);
  return isThenable(value) ? Promise.resolve(value) : value;
}

/** Whatever a plugin does, `fn` runs exactly once, and its own result or error is what comes out. */
function insidePlugins<T>(activity: Activity, index: number, fn: (task: Task) => T): T {
  const plugin = activity.node.scope.plugins[index];
  if (!plugin) return fn(activity.task);
  if (!plugin.around) return insidePlugins(activity, index + 1, fn);
  let result: Settlement | undefined;
  const run = (): T => {
    try {
      result ??= { ok: true, value: insidePlugins(activity, index + 1, fn) };
    } catch (error) {
      result = { ok: false, error };
    }
    if (!result.ok) throw result.error;
    return result.value as T;
  };
  const isBodyError = (error: unknown): boolean => result?.ok === false && result.error === error;
  try {
    const returned = plugin.around(activity.task, run);
    // An async `around` passes the body's rejection on in a promise of its own, which nobody else holds.
    if (returned instanceof Promise && !(result?.ok && returned === result.value)) {
      returned.catch(async (error) => {
        const bodyError = await Promise.resolve()
          .then(run)
          .then(
            () => undefined,
            (thrown) => thrown,
          );
        if (error !== bodyError) reportFault(plugin, error);
      });
    }
  } catch (error) {
    if (!isBodyError(error)) reportFault(plugin, error);
  }
  return run();
}
