import { shared } from "../base/shared.js";
import type { TaskNode } from "./task.js";

// All that the engine knows of resuming. It is in ../resume, which is an entry point of its own.

/** Follows one task of a resumable run. */
export interface Step {
  /**
   * Called once, when the task would begin, before it takes a slot or waits for a limit.
   * A value skips the task as resumed, and a throw fails it.
   */
  earlierResult(): { value: unknown } | undefined;
  /** The task has succeeded and its clean-ups have run, but it has not finished. Returns a warning to give, if any. */
  onSuccess(value: unknown): string | undefined;
  /** Called before each of the task's `rollback` functions. */
  beforeRollback(): void;
  /** Called after its `finish` event, before its promise settles. */
  onFinish(): void;
}

interface StepHook {
  /** Asked as each local task is made, in the async context of its caller. */
  stepFor: ((task: TaskNode) => Step | undefined) | undefined;
}

export const stepHook: () => StepHook = shared("steps.1", () => ({ stepFor: undefined }));
