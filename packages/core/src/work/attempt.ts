import { setMaxListeners } from "node:events";
import { describeError, errorText } from "../base/errors/describe.js";
import { abortError, stalledError } from "../base/errors/named.js";
import { monotonicNow } from "../base/time.js";
import { wentWrong } from "../events/outcome.js";
import type { Cleanup, Task } from "../types/task.js";
import { AbandonedBodies, countAbandoned } from "./abandoned.js";
import { callBody } from "./body.js";
import { Children } from "./children.js";
import { Cleanups } from "./cleanups.js";
import { afterRejections } from "./event-loop.js";
import type { Claim } from "./gate.js";
import { Handle, OpenHandle } from "./handle.js";
import { overEarlySuccess, withFailedCleanup, withUnhandled } from "./outcome.js";
import { stepHook } from "./step-hook.js";
import type { TaskNode } from "./task.js";
import { startTimeout, timeoutError } from "./timeouts.js";
import {
  type Abort,
  type Body,
  cancelWith,
  escalate,
  NEUTRAL,
  NO_VALUE,
  type Outcome,
  type Settlement,
  SUCCEEDED,
  type Waiter,
} from "./types.js";

/** If a body is still running this long after a signal, its row says why the process has not ended. */
const STOPPING_NOTE_MS = 150;

/** An attempt goes through these in order. Only an exit of the process skips ahead, to `closed`. */
type Phase =
  | { name: "running" }
  | { name: "endingChildren"; bodyResult: Settlement }
  | { name: "cleaningUp" }
  | { name: "closed" };

const RUNNING: Phase = { name: "running" };
const CLEANING_UP: Phase = { name: "cleaningUp" };
const CLOSED: Phase = { name: "closed" };

/**
 * One try at a task: its body runs, its children end, its clean-ups run, in that order.
 * Each clean-up is an attempt too, with a signal and children of its own, so that it can do real work after a cancel.
 */
export class Attempt implements Waiter {
  readonly task: TaskNode;
  readonly handle: Task;
  /** Set on a clean-up: the attempt that it cleans up after. */
  readonly cleanupOf: Attempt | undefined;
  /** The first outcome stands, except that an early success gives way if the body then goes wrong. */
  outcome: Outcome | undefined;
  /** Its own body and those below it, if any was abandoned. */
  abandoned: AbandonedBodies | undefined;
  readonly claim: Claim | undefined;
  readonly #body: Body | undefined;
  #phase: Phase = RUNNING;
  #abort: Abort | undefined;
  /** When it was first told to stop, on the monotonic clock. */
  #stoppedAt = 0;
  /** Set while its body is abandoned. */
  #stopCounting: (() => void) | undefined;
  /** The program stopped it, or can see other than through `t.signal` that it was stopped. */
  #isStopKnown = false;
  /** What the body gave while a cancel waited for it. */
  #lateResult: Settlement | undefined;
  #controller: AbortController | undefined;
  #children: Children | undefined;
  #cleanups: Cleanups | undefined;
  /** What `release` was given. */
  #releasedAs: Outcome | undefined;
  #endListeners: Set<() => void> | undefined;

  constructor(task: TaskNode, body: Body | undefined, cleanupOf?: Attempt) {
    this.task = task;
    this.#body = body;
    this.cleanupOf = cleanupOf;
    this.claim = cleanupOf || !body ? undefined : task.claim;
    this.handle = body ? new Handle(this) : new OpenHandle(this);
  }

  /** Gives a `t` that ignores every call to a task that never began, or that runs in another process. */
  static closed(task: TaskNode): Attempt {
    const attempt = new Attempt(task, undefined);
    attempt.#phase = CLOSED;
    attempt.#abort = task.abort;
    if (task.abort) attempt.outcome = { state: "canceled", error: task.abort.reason };
    return attempt;
  }

  /** Whether new work can still become its child. */
  get takesChildren(): boolean {
    return this.#phase.name === "running" || this.#phase.name === "endingChildren";
  }

  /** Whether it is over, so that calls on its `t` are ignored. */
  get isClosed(): boolean {
    return this.#phase.name === "closed";
  }

  /** Whether its body has yet to end, and is meant to. A handle or a service may stay open for ever. */
  get isWaiting(): boolean {
    return this.#phase.name === "running" && (this.cleanupOf !== undefined || !this.task.openEnded);
  }

  /** The attempt went on without its body, which is still running. This can outlast every phase. */
  get isAbandoned(): boolean {
    return this.#stopCounting !== undefined;
  }

  get hasRollback(): boolean {
    return this.#cleanups?.hasRollback ?? false;
  }

  /** What the body of a canceled attempt returned, if it cannot have seen the cancel and so did all of its work. */
  get resultDespiteCancel(): Settlement | undefined {
    const { outcome } = this;
    if (outcome?.state !== "canceled" || outcome.hasFailedPart || this.#children?.hasCanceledAny)
      return undefined;
    return this.canSeeStop ? undefined : this.#lateResult;
  }

  /** A body can use the signal of any task above it. */
  get canSeeStop(): boolean {
    return (
      this.#controller !== undefined || this.#isStopKnown || Boolean(this.task.parent?.attempt?.canSeeStop)
    );
  }

  /** The attempt at the task's body: this one, or the one that it cleans up after. */
  get bodyAttempt(): Attempt {
    return this.cleanupOf ?? this;
  }

  /** The clean-up that is running. */
  get cleanup(): Attempt | undefined {
    return this.#cleanups?.current;
  }

  get children(): Children {
    this.#children ??= new Children();
    return this.#children;
  }

  get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController();
      // A task may well hand its signal to hundreds of requests at once.
      setMaxListeners(0, this.#controller.signal);
      if (this.#abort) this.#controller.abort(this.#abort.reason);
    }
    return this.#controller.signal;
  }

  /** Whether it has failed, or will unless the program handles a child's failure first. */
  get isFailing(): boolean {
    return (this.outcome ?? this.#children?.failures.outcome())?.state === "failed";
  }

  /** Aborts its signal and nothing else: the attempt and its children go on. */
  abortSignal(reason: unknown): void {
    if (!this.signal.aborted) this.#controller?.abort(reason);
  }

  begin(): void {
    const timeout = this.cleanupOf ? undefined : this.task.plan.timeout;
    // A listener of the `start` event may have canceled it.
    if (this.#abort) this.#endBody(NO_VALUE);
    else {
      if (timeout !== undefined && timeout !== Infinity) this.#after(timeout, () => this.#timeOut(timeout));
      if (this.#body) callBody(this, this.#body);
    }
  }

  onBodyEnd(result: Settlement): void {
    if (this.#stopCounting) {
      this.#stopCounting();
      this.#stopCounting = undefined;
    } else if (this.#phase.name === "running") {
      if (!result.ok) this.#onThrow(result.error);
      else if (this.#abort) this.#lateResult = result;
      this.#endBody(result);
    }
  }

  /** For `succeed`, `skip` and `cancel`. */
  setOutcome(outcome: Outcome): void {
    if (outcome.state !== "succeeded") this.#isStopKnown = true;
    if (!this.takesChildren || this.outcome || this.cleanupOf) return;
    if (outcome.state === "canceled") {
      this.task.stopRetrying();
      this.interrupt(outcome, cancelWith(outcome.error));
      return;
    }
    this.outcome = { ...outcome, isWorkDone: true };
    this.#onOutcome();
  }

  /** For `fail`, which is never lost, however late it comes. */
  fail(outcome: Outcome): void {
    const { task } = this;
    this.#isStopKnown = true;
    // Whoever ends a handle in this way has its failure in hand.
    if (task.openEnded === "handle" && !this.cleanupOf) task.failure.markHandled();
    if (this.takesChildren) {
      this.#replaceEarlySuccess(outcome);
      this.#onOutcome();
    } else if (this.cleanupOf) this.cleanupOf.fail(outcome);
    else if (!this.isClosed) this.#onCleanupFailure(outcome);
    else if (this.outcome && !wentWrong(this.outcome) && !this.#abort) {
      this.outcome = outcome;
      task.failAfterEnd(outcome);
    }
  }

  /** For work in another process that ended by itself before a cancel reached it: its true end is what counts. */
  overrule(outcome: Outcome, bodyResult: Settlement): void {
    if (!this.takesChildren) return;
    this.outcome = outcome;
    this.#phase = { name: "endingChildren", bodyResult };
    this.#endChildren();
  }

  /** Ends a handle, which has no body to end it. It cancels no child, and `outcome` counts only if there is no other. */
  release(outcome?: Outcome): void {
    if (this.#body) return;
    this.#releasedAs ??= outcome;
    // With nothing left open or unhandled it ends at once, since its holder may print or exit next.
    const children = this.#children;
    if (children?.isEmpty && !children.failures.outcome()) children.failures.isFresh = false;
    this.#endBody(NO_VALUE);
  }

  /** Aborts its children and its signal, and gives the body as long to end as `abort` allows. */
  interrupt(outcome: Outcome, abort: Abort): void {
    if (!this.takesChildren) return;
    const escalated = escalate(this.#abort, abort);
    if (!this.#abort) this.#stoppedAt = monotonicNow();
    this.#abort = escalated;
    this.task.noteAbort(escalated);
    if (abort.isVisible) this.#isStopKnown = true;
    // A cancel spoils an early success only if it cuts work short. While the body runs, that is not known yet.
    if (outcome.state === "canceled" && this.#phase.name === "running") this.outcome ??= outcome;
    else this.#replaceEarlySuccess(outcome);
    // Children end first. If that alone moved the attempt on, its clean-ups would run before its signal had aborted.
    this.children.holdWhile(() => {
      this.children.cancel(abort);
      this.#controller?.abort(abort.reason);
    });

    if (this.#phase.name !== "running") return;
    if (!this.#deservesGrace(escalated)) this.#abandon(abort.reason);
    else {
      this.#grantGrace(escalated);
      this.#tellIfFailing();
    }
  }

  failAsStalled(): void {
    const error = stalledError(`${this.cleanupOf ? "A clean-up of " : ""}"${this.task.title}"`);
    this.interrupt({ state: "failed", error }, { reason: error, cause: "stall", wait: "never" });
  }

  /** Closes the attempt without waiting for anything, and gives its outcome. */
  halt(reason: unknown): Outcome {
    const isDone = !this.#body && this.children.isEmpty;
    const outcome = this.outcome ?? (isDone ? this.#defaultOutcome() : undefined);
    this.#callEndListeners();
    this.#phase = CLOSED;
    this.task.noteAbort({ reason, cause: "exit", wait: "never" });
    this.children.halt(reason);
    this.cleanup?.halt(reason);
    return withUnhandled(outcome ?? { state: "canceled", error: reason }, this.children.failures.outcome());
  }

  addCleanup(cleanup: Cleanup, isRollback: boolean): void {
    if (this.isClosed) return;
    if (isRollback) stepHook().checkRollback?.(this.task);
    if (isRollback) this.task.step?.checkRollback?.();
    this.#cleanups ??= new Cleanups((body) => new Attempt(this.task, body, this));
    this.#cleanups.add(cleanup, isRollback);
  }

  /** Calls `listener` before the clean-ups and again after them. Returns the function that removes it. */
  beforeEnd(listener: () => void): () => void {
    this.#endListeners ??= new Set();
    this.#endListeners.add(listener);
    return () => void this.#endListeners?.delete(listener);
  }

  /** Whether it, or a task above it, has clean-ups to run or a retry left. */
  isFollowed(): boolean {
    const { hasRetryLeft, parent } = this.task;
    return this.#cleanups !== undefined || hasRetryLeft || Boolean(parent?.attempt?.isFollowed());
  }

  /** A body at or below it has been abandoned. */
  addAbandoned(graceEndsAt: number): AbandonedBodies {
    this.abandoned ??= new AbandonedBodies();
    this.abandoned.add(graceEndsAt);
    return this.abandoned;
  }

  #onCleanupEnd(outcome: Outcome): void {
    if (outcome.state === "failed") this.#onCleanupFailure(outcome);
    this.#cleanups?.next();
  }

  /** After a success it fails the task, whose work is done. Otherwise it is a warning, so as not to hide the first error. */
  #onCleanupFailure(failure: Outcome): void {
    if (wentWrong(this.outcome as Outcome)) {
      const subject = this.#cleanups?.isRollback ? "Rollback" : "Clean-up";
      this.handle.warn(`${subject} failed: ${errorText(describeError(failure.error))}`);
    }
    this.outcome = withFailedCleanup(this.outcome as Outcome, failure);
  }

  #onOutcome(): void {
    if (this.#phase.name === "running") this.release();
    else this.#endChildren();
  }

  #defaultOutcome(): Outcome | undefined {
    return this.cleanupOf ? undefined : (this.#releasedAs ?? this.task.plan.defaultOutcome?.());
  }

  #onThrow(error: unknown): void {
    if (this.#abort) this.#replaceEarlySuccess({ state: "canceled", error: this.#abort.reason });
    else if (this.outcome?.state !== "failed") this.#replaceEarlySuccess({ state: "failed", error });
    else if (this.outcome.error !== error) this.handle.warn(`Also threw: ${describeError(error).message}`);
  }

  #replaceEarlySuccess(outcome: Outcome): void {
    this.outcome = overEarlySuccess(this.outcome, outcome);
  }

  #timeOut(timeout: number): void {
    const error = timeoutError(this.task.title, timeout);
    this.interrupt(
      { state: "failed", error },
      { reason: error, cause: "timeout", wait: "ifSignalReadOrCleanups" },
    );
  }

  /** A body that never read `t.signal` cannot know that it should stop, so waiting for it is often wasted. */
  #deservesGrace({ wait }: Abort): boolean {
    if (!this.#body || wait === "never") return false;
    if (this.#controller || wait === "always") return true;
    // A clean-up or a retry that ran beside the body could undo or repeat what the body is still doing.
    return wait === "ifSignalReadOrCleanups" && this.isFollowed();
  }

  #grantGrace({ reason, cause }: Abort): void {
    this.#after(this.task.grace, () => this.#abandon(reason));
    if (cause !== "signal") return;
    this.#after(STOPPING_NOTE_MS, () => {
      if (this.children.isEmpty) this.handle.status("stopping; Ctrl-C again ends it");
    });
  }

  /** JavaScript cannot stop a function, so the attempt goes on as if its body had thrown `reason`. */
  #abandon(reason: unknown): void {
    if (this.#phase.name !== "running") return;
    const graceEndsAt = this.#abort?.wait === "never" ? -Infinity : this.#stoppedAt + this.task.grace;
    if (this.#body) this.#stopCounting = countAbandoned(this, graceEndsAt);
    this.#onThrow(reason);
    this.#endBody({ ok: false, error: reason });
  }

  #endBody(bodyResult: Settlement): void {
    if (this.#phase.name !== "running") return;
    this.#phase = { name: "endingChildren", bodyResult };
    this.#endChildren();
  }

  /** Waits for the children, and first cancels them if the attempt has failed. */
  #endChildren(): void {
    const children = this.#children;
    if (!children) this.#cleanUp();
    else {
      if (this.outcome?.state === "failed" && !children.abort && !children.isEmpty)
        children.cancel(cancelWith(abortError()));
      if (!children.isEmpty) this.#tellIfFailing();
      children.drain(() => this.#onChildrenEnd(children));
    }
  }

  /**
   * A child's rejection may be on its way to a `catch`, or to an async function that nobody awaits, for which Node ends
   * the process. After a turn of the event loop either has happened, and only then is a success sure.
   */
  #onChildrenEnd({ failures }: Children): void {
    if (!failures.isFresh || (this.outcome && wentWrong(this.outcome))) this.#cleanUp();
    else {
      failures.isFresh = false;
      afterRejections(() => this.#endChildren());
    }
  }

  #cleanUp(): void {
    if (this.#phase.name !== "endingChildren") return;
    const { bodyResult } = this.#phase;
    this.#phase = CLEANING_UP;
    const own = this.outcome ?? this.#defaultOutcome() ?? (this.#body ? SUCCEEDED : NEUTRAL);
    this.outcome = withUnhandled(own, this.#children?.failures.outcome());
    this.#callEndListeners();
    const cleanups = this.#cleanups;
    if (!cleanups) {
      this.#close(bodyResult);
      return;
    }
    const rollsBack = wentWrong(this.outcome) && !this.outcome.isWorkDone;
    const run = (): void => cleanups.run(rollsBack, () => this.#close(bodyResult));
    this.#tellIfFailing();
    // A clean-up that was registered after a child's time-out came too late to make that child wait.
    if (this.abandoned) this.abandoned.whenGraceIsOver(run, startTimeout);
    else run();
  }

  #tellIfFailing(): void {
    if (this.outcome?.state === "failed" && !this.cleanupOf) this.task.onAttemptFailing(this.outcome);
  }

  #close(bodyResult: Settlement): void {
    const outcome = this.outcome as Outcome;
    this.#callEndListeners();
    this.#phase = CLOSED;
    // A body that is still running still uses whatever its limit guards.
    if (this.abandoned?.isEmpty === false) this.abandoned.whenEmpty(() => this.claim?.release(false));
    else this.claim?.release(outcome.state === "failed");
    if (this.cleanupOf) this.cleanupOf.#onCleanupEnd(outcome);
    else
      this.task.onAttemptEnd(outcome, wentWrong(outcome) ? { ok: false, error: outcome.error } : bodyResult);
  }

  /** A timer that lasts until the clean-ups begin. */
  #after(ms: number, callback: () => void): void {
    this.beforeEnd(startTimeout(ms, callback));
  }

  #callEndListeners(): void {
    if (this.#endListeners) for (const listener of this.#endListeners) listener();
  }
}
