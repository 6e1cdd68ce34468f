import type { TaskNode } from "./task.js";
import type { Waiter } from "./types.js";

// All that the engine knows of limits. They are in ../limit, which a bundle leaves out unless it is used.

/** What `limit()` gives, as the engine sees it. */
export interface GateMaker {
  makeGate(limits: GateMaker[]): Gate;
}

/** Decides when each attempt of a task may begin. */
export interface Gate {
  turnFor(task: TaskNode): Turn;
}

/** One attempt's claim on its limits. */
export interface Turn extends Waiter {
  readonly isWaiting: boolean;
  /** Calls the task's `beginAttempt`, at once or after `showWaiting`. Fails the task if it could never begin. */
  request(): void;
  /** Stops the waiting, or gives back the places that it holds. */
  release(): void;
  /** Whether it waits for a task that in its turn waits for a place held above this one. */
  isInCircle(): boolean;
}
