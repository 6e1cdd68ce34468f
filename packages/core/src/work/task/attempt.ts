import { builtin } from "../../base/builtin.js";
import { describeError } from "../../base/errors/describe.js";
import { abortError, namedError } from "../../base/errors/named.js";
import { formatElapsed } from "../../base/text/units.js";
import { after } from "../../base/time.js";
import type { Cleanup, Task } from "../../types/task.js";
import type { Activity } from "./activity.js";
import { Cleanups } from "./cleanup.js";
import { countAbandonedBody, settle } from "./context.js";
import { Handle, OpenHandle } from "./handle.js";
import { type Abort, Members } from "./members.js";
import type { TaskNode } from "./node.js";
import { type Outcome, type Settlement, SUCCEEDED, wentWrong } from "./outcome.js";

const DEFAULT_GRACE_MS = 5000;
const NO_VALUE: Settlement = { ok: true, value: undefined };

export interface AttemptPlan {
  /** Absent for a `start` handle. */
  body: ((task: Task) => unknown) | undefined;
  timeout?: number | undefined;
  grace?: number | undefined;
  unit?: string | undefined;
  /** The outcome of a handle that is ended by its parent, if that is not plain success. */
  verdict?: (() => Outcome) | undefined;
}

export interface AttemptOwner {
  onAttemptEnd(outcome: Outcome, settlement: Settlement): void;
}

/** One try at a task: its body runs, its children end, its clean-ups run, in that order. */
export class Attempt implements Activity {
  readonly node: TaskNode;
  readonly task: Task;
  readonly isCleanup = false;
  readonly unit: string | undefined;
  sealed = false;
  closed = false;
  isAbandoned = false;
  outcome: Outcome | undefined;
  readonly #plan: AttemptPlan;
  readonly #owner: AttemptOwner | undefined;
  /** Set once the body has ended or been given up on. */
  #bodyResult: Settlement | undefined;
  #members: Members | undefined;
  #abort: Abort | undefined;
  #controller: AbortController | undefined;
  #cleanups: Cleanups | undefined;
  #endListeners: Set<() => void> | undefined;
  #stopTimeout: (() => void) | undefined;
  #stopGrace: (() => void) | undefined;
  #interrupting = false;

  constructor(node: TaskNode, plan: AttemptPlan, owner?: AttemptOwner) {
    this.node = node;
    this.unit = plan.unit;
    this.#plan = plan;
    this.#owner = owner;
    this.task = plan.body ? new Handle(this) : new OpenHandle(this);
  }

  get members(): Members {
    this.#members ??= new Members();
    return this.#members;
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
    const { body, timeout } = this.#plan;
    if (this.#abort) {
      this.#endBody(NO_VALUE);
      return;
    }
    if (timeout !== undefined && timeout !== Infinity) this.#limitTime(timeout);
    if (body) settle(this, body, this);
  }

  fix(outcome: Outcome): void {
    if (this.sealed || this.outcome) return;
    if (outcome.state === "canceled") {
      this.interrupt("canceled", { reason: outcome.error, urgent: false });
      return;
    }
    this.outcome = outcome;
    if (!this.#plan.body && !this.#bodyResult) this.#endBody(NO_VALUE);
    else if (this.#bodyResult) this.#cancelChildrenIfWrong();
  }

  /** Ends a handle that was left open. */
  release(): void {
    if (!this.#plan.body) this.#endBody(NO_VALUE);
  }

  interrupt(state: "failed" | "canceled", abort: Abort): void {
    if (this.sealed) return;
    this.outcome ??= { state, error: abort.reason };
    this.#abort ??= abort;
    this.node.abort = this.#abort;
    // Children hear first, but their ending must not seal this attempt before its own signal has aborted.
    const outermost = !this.#interrupting;
    this.#interrupting = true;
    this.members.cancel(abort);
    this.#controller?.abort(abort.reason);
    if (outermost) this.#interrupting = false;

    const giveUp = (): void => {
      this.isAbandoned = this.#plan.body !== undefined;
      if (this.isAbandoned) countAbandonedBody(1);
      this.#endBody({ ok: false, error: abort.reason });
    };
    if (this.#bodyResult) this.#drain();
    else if (!this.#plan.body || (abort.urgent && !this.#controller)) giveUp();
    else this.#stopGrace ??= after(this.#plan.grace ?? DEFAULT_GRACE_MS, giveUp);
  }

  beforeEnd(listener: () => void): () => void {
    this.#endListeners ??= new Set();
    this.#endListeners.add(listener);
    return () => void this.#endListeners?.delete(listener);
  }

  addCleanup(cleanup: Cleanup, onlyIfWrong: boolean): void {
    if (this.closed) return;
    this.#cleanups ??= new Cleanups(this);
    this.#cleanups.add(cleanup, onlyIfWrong);
  }

  /** Closes the attempt without waiting for anything, and tells how it stood. */
  halt(reason: unknown): Outcome | undefined {
    const outcome = this.outcome ?? (this.members.isEmpty ? this.#plan.verdict?.() : undefined);
    this.#tellEndListeners();
    this.sealed = this.closed = true;
    this.#stopTimers();
    this.node.abort = { reason };
    this.members.halt(reason);
    this.#cleanups?.halt(reason);
    return outcome;
  }

  onSettled(result: Settlement): void {
    if (!result.ok || this.outcome || this.sealed || this.#members || this.#cleanups || this.#endListeners) {
      this.#windDown(result);
      return;
    }
    // A plain success, with nothing to wait for or to tell.
    this.#stopTimeout?.();
    this.#bodyResult = result;
    this.outcome = SUCCEEDED;
    this.sealed = this.closed = true;
    this.#owner?.onAttemptEnd(SUCCEEDED, result);
  }

  #windDown(result: Settlement): void {
    if (this.isAbandoned) countAbandonedBody(-1);
    this.isAbandoned = false;
    if (this.#bodyResult) return;
    if (!result.ok) {
      const fixed = this.outcome;
      this.outcome ??= { state: "failed", error: result.error };
      if (fixed?.state === "failed" && !this.#abort && fixed.error !== result.error) {
        this.task.warn(`Also threw: ${describeError(result.error).message}`);
      }
    }
    this.#endBody(result);
  }

  #limitTime(timeout: number): void {
    this.#stopTimeout = after(timeout, () => {
      const reason = namedError("TimeoutError", `Timed out after ${formatElapsed(timeout)}`);
      this.interrupt("failed", { reason, urgent: true });
    });
  }

  #endBody(result: Settlement): void {
    if (this.#bodyResult) return;
    this.#bodyResult = result;
    this.#stopGrace?.();
    if (this.#members) this.#cancelChildrenIfWrong();
    this.#drain();
  }

  #cancelChildrenIfWrong(): void {
    if (this.members.abort || (this.#bodyResult?.ok && this.outcome?.state !== "failed")) return;
    if (!this.members.isEmpty) this.members.cancel({ reason: abortError(), urgent: false });
  }

  #drain(): void {
    if (this.sealed) return;
    if (this.#members) this.#members.drain(() => this.#seal());
    else this.#seal();
  }

  #seal(): void {
    if (this.sealed || this.#interrupting) return;
    this.sealed = true;
    this.#stopTimers();
    const outcome = this.outcome ?? this.#plan.verdict?.() ?? SUCCEEDED;
    this.outcome = outcome;
    this.#tellEndListeners();
    if (this.#cleanups) this.#cleanups.run(wentWrong(outcome), () => this.#close(outcome));
    else this.#close(outcome);
  }

  #close(outcome: Outcome): void {
    if (this.closed) return;
    this.#tellEndListeners();
    this.closed = true;
    this.#owner?.onAttemptEnd(
      outcome,
      wentWrong(outcome) ? { ok: false, error: outcome.error } : (this.#bodyResult as Settlement),
    );
  }

  #tellEndListeners(): void {
    if (this.#endListeners) for (const listener of this.#endListeners) listener();
  }

  #stopTimers(): void {
    this.#stopTimeout?.();
    this.#stopGrace?.();
  }
}
