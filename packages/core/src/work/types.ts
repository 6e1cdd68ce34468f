import { wentWrong } from "../events/outcome.js";
import type { StartEvent } from "../events/types.js";
import type { Labels } from "../types/group.js";
import type { RetryOptions, TaskOptions } from "../types/options.js";
import type { Output } from "../types/output.js";
import type { Task } from "../types/task.js";
import type { AbandonedBodies } from "./abandoned.js";
import type { Attempt } from "./attempt.js";
import type { Gate } from "./gate.js";
import type { TaskNode } from "./task.js";

/** The user's function. A `start` handle and a group's header have none, and end when their holder says so. */
export type Body = (handle: Task) => unknown;

/** A task's checked options, and the facts that its first event carries. A group's jobs share one plan. */
export interface Plan
  extends Pick<TaskOptions, "timeout" | "grace" | "skip" | "unit" | "key">,
    Pick<StartEvent, "kind" | "after" | "transient" | "collapse" | "remote" | "meta"> {
  retry?: RetryOptions;
  labels?: Labels;
  allowFailure?: boolean;
  /** From the `limit` option. */
  gate?: Gate;
  isJob?: boolean;
  isService?: boolean;
  /** On a service: gets what it and the tasks below it log, before secrets are masked. */
  onLine?: (text: string) => void;
  /** It shows as pending while its body runs, until the body says that the work has started elsewhere. */
  isQueued?: boolean;
  /** Gives the outcome of a task that ends without one, which would otherwise have succeeded. */
  defaultOutcome?: () => Outcome;
}

/** Whoever made a task, and passes its end on to the program. */
export interface Owner {
  /** Called once, when the first attempt has begun. */
  onStart?: (() => void) | undefined;
  /** The task is sure to fail, but has yet to wait for its body, its children or its clean-ups. */
  onFailing?(): void;
  /** Hears of a cancel first. Tells whether it has dealt with that, so that the task goes on. */
  takesAbort?: ((abort: Abort) => boolean) | undefined;
  /** Ends a task that is meant to go on, when its parent has no more use for it. */
  release?(): void;
  /** Called once, after the `finish` event. `abandoned` are the bodies of its last attempt that were not waited for. */
  onFinish(outcome: Outcome, abandoned: AbandonedBodies | undefined): void;
  /** Resolves the promise that the task's caller awaits. */
  resolveCaller?: (value: unknown) => void;
}

/** Where work goes in the tree, where its events go, and which signals cancel it. */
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
  /** Set on work that never ends by itself. Its parent calls `release` on it: first on handles, then on services. */
  readonly openEnded?: "handle" | "service" | undefined;
  release?(): void;
  /** If it has ended by itself and only its output is still being read, hurries that, and resolves when it has left. */
  settleIfEnded?(): Promise<void> | undefined;
  /** For finding a stall: its tasks that have not finished. */
  unfinishedTasks?(): TaskNode[];
  /** For finding a stall: the async sources of `map` from which it awaits an item. */
  awaitedSources?(): Waiter[];
}

/** Something that waits, and that has to be failed if the event loop runs empty. */
export interface Waiter {
  /** A source of `map` has none. */
  readonly task: TaskNode | undefined;
  /** Only a claim on a limit has this. Fails its task if that waits in a circle, and tells whether it did. */
  failIfInCircle?(): boolean;
  failAsStalled(): void;
}

/** When a body that is still running is given its `grace` to end, from the most patient to the least. */
const WAITS = ["always", "ifSignalReadOrCleanups", "ifSignalRead", "never"] as const;

/** An order to stop work. */
export interface Abort {
  /** What `t.signal` aborts with. */
  reason: unknown;
  cause: "cancel" | "timeout" | "signal" | "stall" | "exit";
  wait: (typeof WAITS)[number];
  /** The program can learn of it without `t.signal`: from an `AbortSignal` or a signal handler of its own. */
  isVisible?: boolean;
}

/** An ordinary cancel: by an `AbortSignal`, `t.cancel`, a failed parent or `failFast`. */
export function cancelWith(reason: unknown, isVisible = false): Abort {
  return { reason, cause: "cancel", wait: "always", isVisible };
}

/** The first reason stands, but a later abort can cut the waiting short. Gives `first` itself if nothing changes. */
export function escalate(first: Abort | undefined, next: Abort): Abort {
  if (!first) return next;
  const isNewSignal = next.cause === "signal" && next.reason !== first.reason;
  // A second Ctrl-C would end the process, but not if the program has its own handler. Then it ends the waiting.
  const wait = isNewSignal && first.cause === "signal" && next.wait === "always" ? "never" : next.wait;
  if (WAITS.indexOf(wait) > WAITS.indexOf(first.wait)) return { ...next, reason: first.reason, wait };
  return isNewSignal && first.cause === "cancel" ? { ...first, cause: "signal" } : first;
}

/** How an attempt or a task ended. A success with warnings becomes `warned` only when it is reported. */
export interface Outcome {
  /** How it ended. */
  state: "succeeded" | "failed" | "canceled" | "skipped";
  /** What a failed or canceled task rejects with. */
  error?: unknown;
  /** What the others resolve with. */
  value?: unknown;
  /** Stands after the title. */
  message?: string | undefined;
  /** No row, or a neutral one. */
  display?: "hidden" | "info";
  /** The body called `succeed` or `skip`. Even if it goes wrong afterwards, that work is neither repeated nor undone. */
  isWorkDone?: boolean;
  /** A clean-up of it or below it failed, which makes even a cancel count as a failure. */
  hasFailedPart?: boolean;
  /** It was skipped because the record of a resumable run has it. */
  isResumed?: boolean;
}

export const SUCCEEDED: Outcome = { state: "succeeded" };

/** Whether a task's promise rejects. A job that is skipped because of another has an error too. */
export function rejects(end: { state: string; error?: unknown }): boolean {
  return wentWrong(end) || (end.state === "skipped" && end.error !== undefined);
}
