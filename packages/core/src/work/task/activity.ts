import type { Cleanup, Task } from "../../types/task.js";
import type { Members } from "./members.js";
import type { TaskNode } from "./node.js";
import type { Outcome } from "./outcome.js";

/** A stretch of a task's life in which user code runs: one attempt at its body, or one of its clean-ups. */
export interface Activity {
  readonly node: TaskNode;
  readonly task: Task;
  readonly members: Members;
  readonly signal: AbortSignal;
  readonly isCleanup: boolean;
  /** It waits for no more children. */
  readonly sealed: boolean;
  /** It is over, and its task's calls are ignored. */
  readonly closed: boolean;
  /** The task's `unit` option. */
  readonly unit: string | undefined;
  /** The outcome, once it is fixed. */
  readonly outcome: Outcome | undefined;
  /** Its body was given up on, and is still running. */
  readonly isAbandoned: boolean;
  /** Calls `listener` before the clean-ups and again after them. Returns the function that takes it off. */
  beforeEnd(listener: () => void): () => void;
  fix(outcome: Outcome): void;
  addCleanup(cleanup: Cleanup, onlyIfWrong: boolean): void;
}
