import type { TaskNode } from "./task.js";
import type { Waiter } from "./types.js";
import type { Waitable } from "./wait-graph.js";

// All that the engine knows of limits. They are in ../limit, which a bundle leaves out unless it is used.

/** What `limit()` gives, as the engine sees it. */
export interface GateMaker {
  makeGate(limits: GateMaker[]): Gate;
}

/** Makes the claim that decides when an attempt may begin. A retry passes the claim of the attempt before it. */
export type Gate = (task: TaskNode, earlier: Claim | undefined) => Claim;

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
}
