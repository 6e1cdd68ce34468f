import type { Output } from "../events/output.js";
import type { StartEvent } from "../events/types.js";
import type { Labels } from "../types/group.js";
import type { RetryOptions } from "../types/options.js";
import type { Task } from "../types/task.js";
import type { Attempt } from "./attempt.js";
import type { Ticket } from "./group/slots.js";

/** What a task does. A `start` handle and a group's header have none: their holder ends them. */
export type Body = (task: Task) => unknown;

/** How a task is run, and the facts that its first event carries. A group's jobs share one. */
export interface Plan
  extends Pick<StartEvent, "kind" | "after" | "transient" | "collapse" | "remote" | "meta"> {
  timeout?: number;
  grace?: number;
  retry?: RetryOptions;
  skip?: boolean | string;
  unit?: string;
  labels?: Labels;
  allowFailure?: boolean;
  isService?: boolean;
  /** It shows as pending while its body runs, until the body says that the work has started elsewhere. */
  isQueued?: boolean;
  /** Judges a task that ends with no outcome of its own, which would otherwise have succeeded. */
  verdict?: () => Outcome;
}

/** Whoever made a task, and passes its end on. */
export interface Owner {
  /** Called once, after the `finish` event. */
  onFinish(settlement: Settlement): void;
  /** Resolves the promise that the task's caller awaits. */
  resolveCaller?: (value: unknown) => void;
  /** A job's claim on a slot of its group. */
  ticket?: Ticket;
}

/** Where work goes in the tree, who hears of it, and which signals cancel it. */
export interface Place {
  /** Absent at the top level. */
  parent: Attempt | undefined;
  output: Output;
  signals: readonly AbortSignal[];
}

/** Whatever a task cancels and waits for: a child task, a group's jobs, a child process. */
export interface Work {
  cancel(abort: Abort): void;
  /** Ends it now, because the process is exiting. */
  halt(reason: unknown): void;
  /** Work that does not end by itself is released by its parent: first the handles, then the services. */
  readonly lasting?: "handle" | "service" | undefined;
  release?(): void;
  /** Those of its tasks that are under way. */
  attempts?(): Attempt[];
  /** Starts a queued job that something awaits, past the limit. Tells whether there was one. */
  startAwaited?(): boolean;
}

/** When a function that is still running is given its `grace` to end, from the most patient to the least. */
const WAITS = ["always", "ifSignalReadOrCleanups", "ifSignalRead", "never"] as const;

/** An order to stop work. */
export interface Abort {
  /** What `t.signal` aborts with. */
  reason: unknown;
  cause: "cancel" | "timeout" | "signal" | "stall" | "exit";
  wait: (typeof WAITS)[number];
}

/** An ordinary cancel: by an `AbortSignal`, `t.cancel`, a failed parent or `failFast`. */
export function cancelWith(reason: unknown): Abort {
  return { reason, cause: "cancel", wait: "always" };
}

/** The first reason stands, but a later abort can cut the waiting short. Gives `first` itself if nothing changes. */
export function escalate(first: Abort | undefined, next: Abort): Abort {
  if (!first) return next;
  const isSooner = WAITS.indexOf(next.wait) > WAITS.indexOf(first.wait);
  const isFirstSignal = next.cause === "signal" && first.cause === "cancel";
  if (!isSooner && !isFirstSignal) return first;
  return { reason: first.reason, cause: next.cause, wait: isSooner ? next.wait : first.wait };
}

/** How an attempt or a task ended. A success with warnings becomes `warned` only when it is reported. */
export interface Outcome {
  state: "succeeded" | "failed" | "canceled" | "skipped";
  /** What a failed or canceled task rejects with. */
  error?: unknown;
  message?: string;
  display?: "hidden" | "info";
}

/** What a task's promise does. It can differ from the outcome: a body may throw after `succeed()`. */
export type Settlement = { ok: true; value: unknown } | { ok: false; error: unknown };

export const SUCCEEDED: Outcome = { state: "succeeded" };
export const NO_VALUE: Settlement = { ok: true, value: undefined };
