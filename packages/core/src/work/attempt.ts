import { setMaxListeners } from "node:events";
import { describeError, errorText } from "../base/errors/describe.js";
import { abortError, stalledError } from "../base/errors/named.js";
import { monotonicNow } from "../base/time.js";
import { wentWrong } from "../events/outcome.js";
import type { Cleanup, Task } from "../types/task.js";
import { AbandonedBodies } from "./abandoned.js";
import { callBody } from "./body.js";
import { Children } from "./children.js";
import { context } from "./context.js";
import { afterRejections } from "./event-loop.js";
import { Handle, OpenHandle } from "./handle.js";
import { deservesRetry } from "./retry.js";
import { stepHook } from "./step-hook.js";
import type { TaskNode } from "./task.js";
import { startTimeout, timeoutError } from "./timeouts.js";
import { type Abort, type Body, cancelWith, escalate, type Outcome } from "./types.js";

/** If a body is still running this long after a signal, its row says why the process has not ended. */
const STOPPING_NOTE_MS = 150;
/** Of a handle that was left open: nobody said that it succeeded. */
const NEUTRAL: Outcome = { state: "succeeded", display: "info" };

/**
 * One try at a task: its body runs, its children end, its clean-ups run, in that order.
 * Each clean-up is an attempt too, with a signal and children of its own, so that it can do real work after a cancel.
 */
export class Attempt {
  readonly task: TaskNode;
  readonly handle: Task;
  /** Set on a clean-up: the attempt that it cleans up after. */
  readonly cleanupOf: Attempt | undefined;
  /** The attempt at the task's body: this one, or the one that it cleans up after. */
  readonly bodyAttempt: Attempt;
  /** The first outcome stands, except that an early success gives way if the body then goes wrong. */
  outcome: Outcome | undefined;
  /** Its own body and those below it, if any was abandoned. */
  abandoned: AbandonedBodies | undefined;
  /** The attempt went on without its body, which is still running. This can outlast every phase. */
  isAbandoned = false;
  /** The clean-up that is running. */
  cleanup: Attempt | undefined;
  readonly #body: Body | undefined;
  /** It goes through these in order. Only an exit of the process skips ahead, to `closed`. */
  #phase: "running" | "endingChildren" | "cleaningUp" | "closed" = "running";
  /** A success with the value that the body returned, if it did. */
  #returned: Outcome | undefined;
  #abort: Abort | undefined;
  /** Counted from when it was first told to stop, on the monotonic clock. */
  #graceEndsAt: number | undefined;
  /** The program stopped it, or can see other than through `t.signal` that it was stopped. */
  #isStopKnown = false;
  #controller: AbortController | undefined;
  #children: Children | undefined;
  /** The `defer` and `rollback` functions that have yet to run. */
  #cleanups: { body: Cleanup; isRollback: boolean }[] | undefined;
  #isInRollback = false;
  /** Set on a clean-up that did not end at once. */
  #runNextCleanup: (() => void) | undefined;
  /** What `release` was given. */
  #releasedAs: Outcome | undefined;
  #endListeners: Set<() => void> | undefined;

  constructor(task: TaskNode, body: Body | undefined, cleanupOf?: Attempt) {
    this.task = task;
    this.#body = body;
    this.cleanupOf = cleanupOf;
    this.bodyAttempt = cleanupOf ?? this;
    this.handle = body ? new Handle(this) : new OpenHandle(this);
  }

  /** Gives a `t` that ignores every call to a task that never began, or that runs in another process. */
  static closed(task: TaskNode): Attempt {
    const attempt = new Attempt(task, undefined);
    attempt.#phase = "closed";
    attempt.#abort = task.abort;
    if (task.abort) attempt.outcome = { state: "canceled", error: task.abort.reason };
    return attempt;
  }

  /** Whether new work can still become its child. */
  get takesChildren(): boolean {
    return this.#phase === "running" || this.#phase === "endingChildren";
  }

  /** Whether it is over, so that calls on its `t` are ignored. */
  get isClosed(): boolean {
    return this.#phase === "closed";
  }

  /** Whether its body has yet to end, and is meant to. A handle or a service may stay open for ever. */
  get isWaiting(): boolean {
    return this.#phase === "running" && (this.cleanupOf !== undefined || !this.task.openEnded);
  }

  get hasRollback(): boolean {
    return this.#cleanups?.some(({ isRollback }) => isRollback) ?? false;
  }

  /** What the body of a canceled attempt returned, if it cannot have seen the cancel and so did all of its work. */
  get resultDespiteCancel(): Outcome | undefined {
    const isWhole = !this.outcome?.hasFailedPart && !this.#children?.hasCanceledAny;
    return this.outcome?.state === "canceled" && isWhole && !this.canSeeStop ? this.#returned : undefined;
  }

  /** A body can use the signal of any task above it. */
  get canSeeStop(): boolean {
    return (
      this.#controller !== undefined || this.#isStopKnown || Boolean(this.task.parent?.attempt?.canSeeStop)
    );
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

  /** Aborts its signal and nothing else: the attempt and its children go on. */
  abortSignal(reason: unknown): void {
    if (!this.signal.aborted) this.#controller?.abort(reason);
  }

  begin(): void {
    const timeout = this.cleanupOf ? undefined : this.task.plan.timeout;
    // A listener of the `start` event may have canceled it.
    if (this.#abort) this.#endBody();
    else {
      if (timeout !== undefined && timeout !== Infinity) this.#after(timeout, () => this.#timeOut(timeout));
      if (this.#body) callBody(this, this.#body);
    }
  }

  onBodyEnd(result: Outcome): void {
    if (this.isAbandoned) {
      this.isAbandoned = false;
      context().abandoned--;
      if (!this.task.openEnded) this.bodyAttempt.abandoned?.remove();
    } else if (this.#phase === "running") {
      if (result.state === "failed") this.#onThrow(result.error);
      else this.#returned = result;
      this.#endBody();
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
  overrule(outcome: Outcome, value: unknown): void {
    if (!this.takesChildren) return;
    this.outcome = outcome;
    this.#phase = "endingChildren";
    this.#returned = { state: "succeeded", value };
    this.#endChildren();
  }

  /** Ends a handle, which has no body to end it. It cancels no child, and `outcome` counts only if there is no other. */
  release(outcome?: Outcome): void {
    if (this.#body) return;
    this.#releasedAs ??= outcome;
    // With nothing left open or unhandled it ends at once, since its holder may print or exit next.
    const children = this.#children;
    if (children?.isEmpty && !children.failures.outcome()) children.failures.isFresh = false;
    this.#endBody();
  }

  /** Aborts its children and its signal, and gives the body as long to end as `abort` allows. */
  interrupt(outcome: Outcome, abort: Abort): void {
    if (!this.takesChildren) return;
    const escalated = escalate(this.#abort, abort);
    this.#graceEndsAt ??= monotonicNow() + this.task.grace;
    this.#abort = escalated;
    this.task.noteAbort(escalated);
    if (abort.isVisible) this.#isStopKnown = true;
    // A cancel spoils an early success only if it cuts work short. While the body runs, that is not known yet.
    if (outcome.state === "canceled" && this.#phase === "running") this.outcome ??= outcome;
    else this.#replaceEarlySuccess(outcome);
    // Children end first. If that alone moved the attempt on, its clean-ups would run before its signal had aborted.
    this.children.holdWhile(() => {
      this.children.cancel(abort);
      this.#controller?.abort(abort.reason);
    });

    if (this.#phase !== "running") return;
    if (this.#deservesGrace(escalated)) this.#grantGrace(escalated);
    else this.#abandon(abort.reason);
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
    this.#phase = "closed";
    this.task.noteAbort({ reason, cause: "exit", wait: "never" });
    this.children.halt(reason);
    this.cleanup?.halt(reason);
    return this.children.failures.applyTo(outcome ?? { state: "canceled", error: reason });
  }

  addCleanup(body: Cleanup, isRollback: boolean): void {
    if (this.isClosed) return;
    if (isRollback) stepHook().checkRollback?.(this.task);
    this.#cleanups ??= [];
    this.#cleanups.push({ body, isRollback });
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

  /** After a success it fails the task, whose work is done. Otherwise it is a warning, so as not to hide the first error. */
  #onCleanupFailure(failure: Outcome): void {
    const outcome = this.outcome as Outcome;
    if (wentWrong(outcome)) {
      const subject = this.#isInRollback ? "Rollback" : "Clean-up";
      this.handle.warn(`${subject} failed: ${errorText(describeError(failure.error))}`);
      this.outcome = { ...outcome, hasFailedPart: true };
    } else this.outcome = { ...failure, isWorkDone: true };
  }

  #onOutcome(): void {
    if (this.#phase === "running") this.release();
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

  /** The first outcome stands, unless it is only that of `succeed` or `skip`, which must not hide an error. */
  #replaceEarlySuccess(next: Outcome): void {
    const first = this.outcome;
    if (!first) this.outcome = next;
    else if (first.isWorkDone && !wentWrong(first)) {
      const message = next.message ?? (next.state === "failed" ? first.message : undefined);
      this.outcome = { ...next, message, isWorkDone: wentWrong(next) };
    }
  }

  #timeOut(timeout: number): void {
    const error = timeoutError(this.task.title, timeout);
    const abort: Abort = { reason: error, cause: "timeout", wait: "ifSignalReadOrCleanups" };
    this.interrupt({ state: "failed", error }, abort);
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
    if (cause === "signal") {
      this.#after(STOPPING_NOTE_MS, () => {
        if (this.children.isEmpty) this.handle.status("stopping; Ctrl-C again ends it");
      });
    }
    this.#tellIfFailing();
  }

  /** JavaScript cannot stop a function, so the attempt goes on as if its body had thrown `reason`. */
  #abandon(reason: unknown): void {
    if (this.#phase !== "running") return;
    if (this.#body) {
      this.isAbandoned = true;
      context().abandoned++;
      const graceEndsAt = this.#abort?.wait === "never" ? -Infinity : (this.#graceEndsAt as number);
      // The body of a service is not meant to end, so no slot or limit waits for it.
      if (!this.task.openEnded) this.bodyAttempt.#abandonedBodies().add(graceEndsAt);
    }
    this.#onThrow(reason);
    this.#endBody();
  }

  #abandonedBodies(): AbandonedBodies {
    const above = this.task.parent?.attempt;
    this.abandoned ??= new AbandonedBodies(above ? above.#abandonedBodies() : undefined);
    return this.abandoned;
  }

  #endBody(): void {
    if (this.#phase !== "running") return;
    this.#phase = "endingChildren";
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
    if (this.#phase !== "endingChildren") return;
    this.#phase = "cleaningUp";
    const own = this.outcome ?? this.#defaultOutcome() ?? this.#returned ?? NEUTRAL;
    this.outcome = this.#children?.failures.applyTo(own) ?? own;
    this.#callEndListeners();
    if (this.#cleanups) this.#tellIfFailing();
    // A clean-up that was registered after a child's time-out came too late to make that child wait.
    if (this.#cleanups && this.abandoned)
      this.abandoned.whenGraceIsOver(() => this.#runCleanups(), startTimeout);
    else this.#runCleanups();
  }

  /** One by one, last first. Synchronous ones run in a loop, so any number fits on the stack. */
  #runCleanups(): void {
    const outcome = this.outcome as Outcome;
    for (let next = this.#cleanups?.pop(); next; next = this.#cleanups?.pop()) {
      if (next.isRollback && (!wentWrong(outcome) || outcome.isWorkDone)) continue;
      this.cleanup = new Attempt(this.task, next.body, this);
      this.#isInRollback = next.isRollback;
      if (next.isRollback) this.task.step?.beforeRollback();
      this.cleanup.begin();
      if (this.cleanup.isClosed) continue;
      this.cleanup.#runNextCleanup = () => this.#runCleanups();
      return;
    }
    this.#close();
  }

  #tellIfFailing(): void {
    if (this.outcome?.state !== "failed" || this.cleanupOf) return;
    if (!deservesRetry(this.task, this.outcome)) this.task.owner?.onFailing?.();
  }

  #close(): void {
    const outcome = this.outcome as Outcome;
    this.#callEndListeners();
    this.#phase = "closed";
    if (this.cleanupOf) {
      if (outcome.state === "failed") this.cleanupOf.#onCleanupFailure(outcome);
      this.#runNextCleanup?.();
    } else {
      const value = this.#returned?.value;
      this.task.onAttemptEnd(this, outcome.value === value ? outcome : { ...outcome, value });
    }
  }

  /** A timer that lasts until the clean-ups begin. */
  #after(ms: number, callback: () => void): void {
    this.beforeEnd(startTimeout(ms, callback));
  }

  #callEndListeners(): void {
    if (this.#endListeners) for (const listener of this.#endListeners) listener();
  }
}
