/** How many starts a stretch of time may hold. */
export interface Rate {
  /** The most starts. */
  count: number;
  /** The length of the sliding window, in milliseconds. */
  per: number;
}

/** A limit needs `concurrency`, `rate` or both. */
export interface LimitOptions {
  /** What a waiting task's row calls it, such as `"the registry"`. */
  name?: string | undefined;
  /** How many tasks may run at once. With 1 it is a lock. */
  concurrency?: number | undefined;
  /** How often tasks may start. */
  rate?: Rate | undefined;
}

/**
 * A bound that tasks share through their `limit` option, and that is never exceeded. Its timers follow a fake clock,
 * and keep the process alive only while a task waits.
 */
export interface Limit {
  /** What a waiting task's row calls it. */
  readonly name: string;
  /**
   * Starts nothing more for `ms` milliseconds. Running tasks go on, and a shorter pause does not end a longer one.
   * @example
   * if (response.status === 429) registry.pause(30_000);
   */
  pause(ms: number): void;
}
