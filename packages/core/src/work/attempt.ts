import { builtin } from "../base/builtin.js";
import { describeError } from "../base/errors/describe.js";
import { abortError, namedError, stalledError } from "../base/errors/named.js";
import { formatElapsed } from "../base/text/units.js";
import { after } from "../base/time.js";
import { wentWrong } from "../events/outcome.js";
import type { Cleanup, Task } from "../types/task.js";
import { callBody } from "./body.js";
import { Children } from "./children.js";
import { Cleanups } from "./cleanups.js";
import { context } from "./context.js";
import type { Turn } from "./gate.js";
import { Handle, OpenHandle } from "./handle.js";
import type { TaskNode } from "./task.js";
import {
  type Abort,
  type Body,
  cancelWith,
  escalate,
  NO_VALUE,
  type Outcome,
  type Settlement,
  SUCCEEDED,
  type Waiter,
} from "./types.js";

const DEFAULT_GRACE_MS = 5000;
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
  /** The attempt went on without its body, which is still running. This can outlast every phase. */
  isAbandoned = false;
  readonly #body: Body | undefined;
  readonly #turn: Turn | undefined;
  #phase: Phase = RUNNING;
  #abort: Abort | undefined;
  #controller: AbortController | undefined;
  #children: Children | undefined;
  #cleanups: Cleanups | undefined;
  #endListeners: Set<() => void> | undefined;

  constructor(task: TaskNode, body: Body | undefined, cleanupOf?: Attempt) {
    this.task = task;
    this.#body = body;
    this.cleanupOf = cleanupOf;
    this.#turn = cleanupOf ? undefined : task.turn;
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
    return this.#phase.name === "running" && (this.cleanupOf !== undefined || !this.task.lasting);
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
      builtin("node:events").setMaxListeners(0, this.#controller.signal);
      if (this.#abort) this.#controller.abort(this.#abort.reason);
    }
    return this.#controller.signal;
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
    if (this.isAbandoned) {
      this.isAbandoned = false;
      context().abandoned--;
      if (this.isClosed) this.#turn?.release();
    } else if (this.#phase.name === "running") {
      if (!result.ok) this.#onThrow(result.error);
      this.#endBody(result);
    }
  }

  /** For `succeed`, `fail`, `skip` and `cancel`. */
  setOutcome(outcome: Outcome): void {
    if (!this.takesChildren || this.outcome || this.cleanupOf) return;
    if (outcome.state === "canceled") {
      this.interrupt(outcome, cancelWith(outcome.error));
      return;
    }
    this.outcome = { ...outcome, isWorkDone: outcome.state !== "failed" };
    if (this.#phase.name === "running") this.release();
    else this.#endChildren();
  }

  /** For work in another process that ended by itself before a cancel reached it: its true end is what counts. */
  overrule(outcome: Outcome, bodyResult: Settlement): void {
    if (!this.takesChildren) return;
    this.outcome = outcome;
    this.#phase = { name: "endingChildren", bodyResult };
    this.#endChildren();
  }

  /** Ends a handle, which has no body to end it. */
  release(): void {
    if (!this.#body) this.#endBody(NO_VALUE);
  }

  /** Aborts its children and its signal, and gives the body as long to end as `abort` allows. */
  interrupt(outcome: Outcome, abort: Abort): void {
    if (!this.takesChildren) return;
    const escalated = escalate(this.#abort, abort);
    this.task.abort = this.#abort = escalated;
    // A cancel spoils an early success only if the body does not return, which is not known yet.
    if (outcome.state === "canceled") this.outcome ??= outcome;
    else this.#replaceEarlySuccess(outcome);
    // Children end first. If that alone moved the attempt on, its clean-ups would run before its signal had aborted.
    this.children.holdWhile(() => {
      this.children.cancel(abort);
      this.#controller?.abort(abort.reason);
    });

    if (this.#phase.name !== "running") return;
    if (this.#deservesGrace(escalated)) this.#grantGrace(escalated);
    else this.#abandon(abort.reason);
  }

  failAsStalled(): void {
    const error = stalledError(`${this.cleanupOf ? "A clean-up of " : ""}"${this.task.title}"`);
    this.interrupt({ state: "failed", error }, { reason: error, cause: "stall", wait: "never" });
  }

  /** Closes the attempt without waiting for anything, and gives its outcome if it had one. */
  halt(reason: unknown): Outcome | undefined {
    const isDone = !this.#body && this.children.isEmpty;
    const outcome = this.outcome ?? (isDone ? this.task.plan.defaultOutcome?.() : undefined);
    this.#callEndListeners();
    this.#phase = CLOSED;
    this.task.abort = { reason, cause: "exit", wait: "never" };
    this.children.halt(reason);
    this.cleanup?.halt(reason);
    return outcome;
  }

  addCleanup(cleanup: Cleanup, isRollback: boolean): void {
    if (this.isClosed) return;
    this.#cleanups ??= new Cleanups((body) => new Attempt(this.task, body, this));
    this.#cleanups.add(cleanup, isRollback);
  }

  /** Calls `listener` before the clean-ups and again after them. Returns the function that removes it. */
  beforeEnd(listener: () => void): () => void {
    this.#endListeners ??= new Set();
    this.#endListeners.add(listener);
    return () => void this.#endListeners?.delete(listener);
  }

  /** Whether it, or a task above it, has clean-ups to run. */
  hasCleanups(): boolean {
    return this.#cleanups !== undefined || Boolean(this.task.parent?.attempt?.hasCleanups());
  }

  onCleanupEnd(): void {
    this.#cleanups?.next();
  }

  #onThrow(error: unknown): void {
    if (this.#abort) this.#replaceEarlySuccess({ state: "canceled", error: this.#abort.reason });
    else if (this.outcome?.state !== "failed") this.#replaceEarlySuccess({ state: "failed", error });
    else if (this.outcome.error !== error) this.handle.warn(`Also threw: ${describeError(error).message}`);
  }

  /** Sets the outcome if there is none, or only that of `succeed` or `skip`, which must not hide an error. */
  #replaceEarlySuccess(outcome: Outcome): void {
    const early = this.outcome;
    if (!early) this.outcome = outcome;
    else if (early.isWorkDone && !wentWrong(early)) {
      const message = outcome.state === "failed" ? early.message : outcome.message;
      this.outcome = { ...outcome, message, isWorkDone: wentWrong(outcome) };
    }
  }

  #timeOut(timeout: number): void {
    const error = namedError(
      "TimeoutError",
      `Timed out after ${formatElapsed(timeout)} in "${this.task.title}"`,
    );
    this.interrupt({ state: "failed", error }, { reason: error, cause: "timeout", wait: "ifSignalRead" });
  }

  /** A body that never read `t.signal` cannot know that it should stop, so waiting for it is often wasted. */
  #deservesGrace({ wait }: Abort): boolean {
    if (!this.#body || wait === "never") return false;
    if (this.#controller || wait === "always") return true;
    // A clean-up that ran beside the body could remove what the body is still writing.
    return wait === "ifSignalReadOrCleanups" && this.hasCleanups();
  }

  #grantGrace({ reason, cause }: Abort): void {
    this.#after(this.task.plan.grace ?? DEFAULT_GRACE_MS, () => this.#abandon(reason));
    if (cause !== "signal") return;
    this.#after(STOPPING_NOTE_MS, () => {
      if (this.children.isEmpty) this.handle.status("stopping; Ctrl-C again ends it");
    });
  }

  /** JavaScript cannot stop a function, so the attempt goes on as if its body had thrown `reason`. */
  #abandon(reason: unknown): void {
    if (this.#phase.name !== "running") return;
    this.isAbandoned = this.#body !== undefined;
    if (this.isAbandoned) context().abandoned++;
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
      children.drain(() => this.#cleanUp());
    }
  }

  #cleanUp(): void {
    if (this.#phase.name !== "endingChildren") return;
    const { bodyResult } = this.#phase;
    this.#phase = CLEANING_UP;
    this.outcome ??= (this.cleanupOf ? undefined : this.task.plan.defaultOutcome?.()) ?? SUCCEEDED;
    const { outcome } = this;
    const isWrong = wentWrong(outcome);
    const settlement: Settlement = isWrong ? { ok: false, error: outcome.error } : bodyResult;
    const warning = isWrong ? undefined : this.#children?.unhandled?.warning();
    if (warning) this.handle.warn(warning);
    this.#callEndListeners();
    if (!this.#cleanups) this.#close(outcome, settlement);
    else this.#cleanups.run(isWrong && !outcome.isWorkDone, () => this.#close(outcome, settlement));
  }

  #close(outcome: Outcome, settlement: Settlement): void {
    this.#callEndListeners();
    this.#phase = CLOSED;
    // A body that is still running still uses whatever its limit guards.
    if (!this.isAbandoned) this.#turn?.release();
    if (this.cleanupOf) this.cleanupOf.onCleanupEnd();
    else this.task.onAttemptEnd(outcome, settlement);
  }

  /** A timer that lasts until the clean-ups begin. */
  #after(ms: number, callback: () => void): void {
    this.beforeEnd(after(ms, callback));
  }

  #callEndListeners(): void {
    if (this.#endListeners) for (const listener of this.#endListeners) listener();
  }
}
