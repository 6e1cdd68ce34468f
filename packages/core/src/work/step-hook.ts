import { shared } from "../base/shared.js";
import type { TaskNode } from "./task.js";

// All that the engine knows of resuming. It is in ../resume, which is an entry point of its own.

/** Follows one task of a resumable run. */
export interface StepTracker {
  /**
   * Called once, when the task would begin, before it takes a slot or waits for a limit.
   * A value skips the task as resumed, and a throw fails it.
   */
  earlierResult(): { value: unknown } | undefined;
  /** Called as each attempt begins, before its body. */
  onStart(): void;
  /** Called before each of the task's `rollback` functions. */
  beforeRollback(): void;
  /**
   * The task's work is done and its clean-ups have run, but it has not finished. It has succeeded, or its body ran to
   * the end while a cancel waited for it. Returns a warning to give, if any.
   */
  onSuccess(value: unknown): string | undefined;
  /** Called after its `finish` event, before its promise settles. */
  onFinish(): void;
}

interface StepHook {
  /** Asked as each local task is made, in the async context of its caller. */
  stepFor: ((task: TaskNode) => StepTracker | undefined) | undefined;
  /** Called by `t.rollback` of any task, in its caller's async context. Throws to refuse the rollback. */
  checkRollback?: ((task: TaskNode) => void) | undefined;
}

export const stepHook: () => StepHook = shared("steps", () => ({ stepFor: undefined }));
