import { builtin } from "../base/builtin.js";
import { describeError } from "../base/errors/describe.js";
import { abortError, namedError } from "../base/errors/named.js";
import { formatElapsed } from "../base/text/units.js";
import { after } from "../base/time.js";
import { wentWrong } from "../events/outcome.js";
import type { Cleanup, Task } from "../types/task.js";
import { callBody } from "./body.js";
import { Children } from "./children.js";
import { Cleanups } from "./cleanups.js";
import { context } from "./context.js";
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
} from "./types.js";

const DEFAULT_GRACE_MS = 5000;
/** A body that ends this soon after a signal needs no word of explanation. */
const PROMPT_MS = 150;

/**
 * One try at a task: its body runs, its children end, its clean-ups run, in that order.
 * Each clean-up is an attempt too, with its own signal and children, so that the cancel which called for it spares it.
 */
export class Attempt {
  readonly task: TaskNode;
  readonly handle: Task;
  /** Set on a clean-up: the attempt that it cleans up after. */
  readonly cleanupOf: Attempt | undefined;
  /** Once it is set, it stands. */
  outcome: Outcome | undefined;
  /** It waits for no more children. */
  isSealed = false;
  /** It is over, and its task's calls are ignored. */
  isClosed = false;
  /** Its body was given up on, and is still running. */
  isAbandoned = false;
  readonly #body: Body | undefined;
  /** Set once the body has ended or been given up on. */
  #result: Settlement | undefined;
  #abort: Abort | undefined;
  #controller: AbortController | undefined;
  #children: Children | undefined;
  #cleanups: Cleanups | undefined;
  #endListeners: Set<() => void> | undefined;
  #isInterrupting = false;

  constructor(task: TaskNode, body: Body | undefined, cleanupOf?: Attempt) {
    this.task = task;
    this.#body = body;
    this.cleanupOf = cleanupOf;
    this.handle = body ? new Handle(this) : new OpenHandle(this);
  }

  /** For a task that never began, or that runs in another process. */
  static standIn(task: TaskNode): Attempt {
    const attempt = new Attempt(task, undefined);
    attempt.isSealed = attempt.isClosed = true;
    attempt.#abort = task.abort;
    if (task.abort) attempt.outcome = { state: "canceled", error: task.abort.reason };
    return attempt;
  }

  /** The attempt at the task's body: this one, or the one that it cleans up after. */
  get bodyAttempt(): Attempt {
    return this.cleanupOf ?? this;
  }

  /** The clean-up that is running. */
  get cleanup(): Attempt | undefined {
    return this.#cleanups?.current;
  }

  /** Whether its body has yet to end, and is meant to. */
  get isWaiting(): boolean {
    return !this.#result && (this.cleanupOf !== undefined || !this.task.lasting);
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
    if (this.#abort) this.#endBody(NO_VALUE);
    else {
      if (timeout !== undefined && timeout !== Infinity) this.#after(timeout, () => this.#timeOut(timeout));
      if (this.#body) callBody(this, this.#body);
    }
  }

  onBodyEnd(result: Settlement): void {
    if (this.isAbandoned) context().abandoned--;
    this.isAbandoned = false;
    if (this.#result) return;
    if (!result.ok) {
      const { outcome } = this;
      this.outcome ??= { state: "failed", error: result.error };
      if (outcome?.state === "failed" && !this.#abort && outcome.error !== result.error)
        this.handle.warn(`Also threw: ${describeError(result.error).message}`);
    }
    this.#endBody(result);
  }

  /** Sets the outcome early, for `succeed`, `fail`, `skip` and `cancel`. */
  setOutcome(outcome: Outcome): void {
    if (this.isSealed || this.outcome || this.cleanupOf) return;
    if (outcome.state === "canceled") {
      this.interrupt(outcome, cancelWith(outcome.error));
      return;
    }
    this.outcome = outcome;
    if (this.#result) this.#drain();
    else this.release();
  }

  /** Ends a handle, which has no body to end it. */
  release(): void {
    if (!this.#body) this.#endBody(NO_VALUE);
  }

  /** Aborts its children and its signal, and gives the body as long to end as `abort` allows. */
  interrupt(outcome: Outcome, abort: Abort): void {
    if (this.isSealed) return;
    const earlier = this.#abort;
    this.outcome ??= outcome;
    this.task.abort = this.#abort = escalate(earlier, abort);
    // Children hear first, but their ending must not seal this attempt before its own signal has aborted.
    const wasInterrupting = this.#isInterrupting;
    this.#isInterrupting = true;
    this.children.cancel(abort);
    this.#controller?.abort(abort.reason);
    this.#isInterrupting = wasInterrupting;

    if (this.#result) this.#drain();
    else if (!this.#deservesGrace(this.#abort)) this.#giveUp(abort.reason);
    else if (this.#abort !== earlier) this.#grantGrace(this.#abort);
  }

  /** Closes the attempt without waiting for anything, and tells how it stood. */
  halt(reason: unknown): Outcome | undefined {
    const isDone = !this.#body && this.children.isEmpty;
    const outcome = this.outcome ?? (isDone ? this.task.plan.verdict?.() : undefined);
    this.#tellEndListeners();
    this.isSealed = this.isClosed = true;
    this.task.abort = { reason, cause: "exit", wait: "never" };
    this.children.halt(reason);
    this.cleanup?.halt(reason);
    return outcome;
  }

  addCleanup(cleanup: Cleanup, onlyIfWrong: boolean): void {
    if (this.isClosed) return;
    this.#cleanups ??= new Cleanups((body) => new Attempt(this.task, body, this));
    this.#cleanups.add(cleanup, onlyIfWrong);
  }

  /** Calls `listener` before the clean-ups and again after them. Returns the function that takes it off. */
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

  #timeOut(timeout: number): void {
    const error = namedError(
      "TimeoutError",
      `Timed out after ${formatElapsed(timeout)} in "${this.task.title}"`,
    );
    this.interrupt({ state: "failed", error }, { reason: error, cause: "timeout", wait: "ifSignalRead" });
  }

  #deservesGrace({ wait }: Abort): boolean {
    if (!this.#body || wait === "never") return false;
    if (this.#controller || wait === "always") return true;
    return wait === "ifSignalReadOrCleanups" && this.hasCleanups();
  }

  #grantGrace({ reason, cause }: Abort): void {
    this.#after(this.task.plan.grace ?? DEFAULT_GRACE_MS, () => this.#giveUp(reason));
    if (cause !== "signal") return;
    this.#after(PROMPT_MS, () => {
      if (this.children.isEmpty) this.handle.status("stopping; Ctrl-C again ends it");
    });
  }

  #giveUp(reason: unknown): void {
    if (this.#result) return;
    this.isAbandoned = this.#body !== undefined;
    if (this.isAbandoned) context().abandoned++;
    this.#endBody({ ok: false, error: reason });
  }

  #endBody(result: Settlement): void {
    if (this.#result) return;
    this.#result = result;
    this.#drain();
  }

  /** Waits for the children, and first cancels them if the attempt has gone wrong. */
  #drain(): void {
    const children = this.#children;
    if (this.isSealed) return;
    if (!children) this.#seal();
    else {
      const isWrong = !this.#result?.ok || this.outcome?.state === "failed";
      if (isWrong && !children.abort && !children.isEmpty) children.cancel(cancelWith(abortError()));
      children.drain(() => this.#seal());
    }
  }

  #seal(): void {
    if (this.isSealed || this.#isInterrupting) return;
    this.isSealed = true;
    this.outcome ??= (this.cleanupOf ? undefined : this.task.plan.verdict?.()) ?? SUCCEEDED;
    const { outcome } = this;
    const isWrong = wentWrong(outcome);
    const settlement = isWrong
      ? ({ ok: false, error: outcome.error } as const)
      : (this.#result as Settlement);
    const unheard = isWrong ? undefined : this.#children?.unheard?.warning();
    if (unheard) this.handle.warn(unheard);
    this.#tellEndListeners();
    if (this.#cleanups) this.#cleanups.run(isWrong, () => this.#close(outcome, settlement));
    else this.#close(outcome, settlement);
  }

  #close(outcome: Outcome, settlement: Settlement): void {
    if (this.bodyAttempt.isClosed) return;
    this.#tellEndListeners();
    this.isClosed = true;
    if (this.cleanupOf) this.cleanupOf.onCleanupEnd();
    else this.task.onAttemptEnd(outcome, settlement);
  }

  /** A timer that lasts until the attempt is sealed. */
  #after(ms: number, callback: () => void): void {
    this.beforeEnd(after(ms, callback));
  }

  #tellEndListeners(): void {
    if (this.#endListeners) for (const listener of this.#endListeners) listener();
  }
}
