import { guarded } from "../api/guarded.js";
import { invalid } from "../base/check.js";
import { mergeFields } from "../base/text/format.js";
import type { Fields, FinalState } from "../events/types.js";
import type { Task } from "../types/task.js";
import type { Activity } from "../work/task/activity.js";
import { enter, ownerOf } from "../work/task/context.js";
import { Handle } from "../work/task/handle.js";

export function isTask(value: unknown): value is Task {
  return Handle.activityOf(value) !== undefined;
}

/** Runs `fn` as if it were part of `task`'s body: `currentTask()` and every plugin's context are in place. */
export function runInTask<T>(task: Task, fn: (task: Task) => T): T {
  return enter(activityOf(task), fn);
}

/**
 * The task to report new work to, or `undefined` if `task` has ended. Inside one of its clean-ups, this is the
 * view whose signal is not aborted.
 */
export function liveTask(task: Task): Task | undefined {
  return ownerOf(activityOf(task))?.task;
}

/** Adds to a task's `meta` option, for facts that are known only after it has started. */
export function addMeta(task: Task, meta: Fields): void {
  const { node } = activityOf(task);
  if (node.scope.isOnlyDrawn) return;
  node.report({ type: "update", id: node.id, time: Date.now(), meta: mergeFields(undefined, meta) });
}

/** Shows `text` as the message of the task's progress and keeps its bar. No text puts the task's own back. */
export function progressNote(task: Task, text?: string): void {
  const { node, closed } = activityOf(task);
  if (closed) return;
  node.progress?.release();
  const note = text === undefined ? {} : { message: text };
  node.scope.emit({ ...node.progress?.latest, ...note, type: "progress", id: node.id, time: Date.now() });
}

/** The outcome that is fixed so far, if any. The task may still be waiting for its body or its children. */
export function outcomeOf(task: Task): { state: FinalState; error?: unknown } | undefined {
  const { outcome } = activityOf(task);
  return outcome && { state: outcome.state, error: outcome.error };
}

/** What `task`'s plugins add to the environment of a child process. `undefined` means: remove the variable. */
export function pluginEnv(task: Task): Record<string, string | undefined> {
  const env: Record<string, string | undefined> = {};
  for (const plugin of activityOf(task).node.scope.plugins)
    guarded(plugin, () => void Object.assign(env, plugin.env?.(task)));
  return env;
}

function activityOf(task: Task): Activity {
  return Handle.activityOf(task) ?? invalid("task", task, "a Task");
}
