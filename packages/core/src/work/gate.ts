import type { TaskNode } from "./task.js";
import type { Waiter } from "./types.js";
import type { Waitable } from "./wait-graph.js";

// All that the engine knows of limits. They are in ../limit, which a bundle leaves out unless it is used.

/** What `limit()` gives, as the engine sees it. */
export interface GateMaker {
  makeGate(limits: GateMaker[]): Gate;
}

/** Decides when each attempt of a task may begin. */
export interface Gate {
  claimFor(task: TaskNode): Claim;
}

/** One attempt's claim on its limits. */
export interface Claim extends Waiter {
  readonly limiters: readonly Waitable[];
  readonly isWaiting: boolean;
  /** Calls the task's `beginAttempt`, at once or after `showWaiting`. Fails the task if it could never begin. */
  request(): void;
  /** The body has been called, or will not be. */
  onBegun(): void;
  /** Stops the waiting, or gives back its places. After a failure that is still news, it does so a moment later. */
  release(hasFailed: boolean): void;
  /** For when the event loop has run empty: fails its task if that waits in a circle, and tells whether it did. */
  failIfInCircle(): boolean;
}
