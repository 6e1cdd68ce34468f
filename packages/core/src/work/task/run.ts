import { describeError } from "../../base/errors/describe.js";
import { after, nextTurn } from "../../base/time.js";
import type { Defaults, RetryOptions, TaskOptions } from "../../types/options.js";
import { probeEventLoop } from "../breathe.js";
import { Attempt, type AttemptOwner, type AttemptPlan } from "./attempt.js";
import type { Abort, Member } from "./members.js";
import type { TaskNode } from "./node.js";
import type { Outcome, Settlement } from "./outcome.js";
import { retryDelay, retryOptions } from "./retry.js";

export interface Plan extends AttemptPlan {
  retry?: RetryOptions | undefined;
  skip?: boolean | string | undefined;
}

export function planOf(body: Plan["body"], options: TaskOptions | undefined, defaults: Defaults): Plan {
  const retry = options?.retry ?? defaults.retry;
  return {
    body,
    timeout: options?.timeout ?? defaults.timeout,
    grace: options?.grace ?? defaults.grace,
    unit: options?.unit,
    retry: body && retry !== undefined ? retryOptions(retry) : undefined,
    skip: options?.skip,
  };
}

export interface RunOwner {
  onFinish(settlement: Settlement): void;
}

/** A task from before its first attempt to its one finish. */
export class Run implements Member, AttemptOwner {
  readonly node: TaskNode;
  readonly release: (() => void) | undefined;
  attempt: Attempt | undefined;
  readonly #plan: Plan;
  readonly #owner: RunOwner;
  #abort: Abort | undefined;
  #stopWaiting: (() => void) | undefined;

  constructor(node: TaskNode, plan: Plan, owner: RunOwner) {
    this.node = node;
    this.#plan = plan;
    this.#owner = owner;
    this.release = plan.body ? undefined : () => this.attempt?.release();
  }

  begin(): void {
    const { node } = this;
    if (node.ended) return;
    const { skip } = this.#plan;
    if (skip) {
      this.finish(
        { state: "skipped", message: skip === true ? undefined : skip },
        { ok: true, value: undefined },
      );
      return;
    }
    const attempt = this.#nextAttempt();
    probeEventLoop();
    node.introduce("start");
    attempt.begin();
  }

  cancel(abort: Abort): void {
    if (this.node.ended) return;
    this.#abort ??= abort;
    if (this.attempt && !this.attempt.closed) this.attempt.interrupt("canceled", abort);
    else this.finish({ state: "canceled", error: abort.reason });
  }

  halt(reason: unknown): void {
    if (this.node.ended) return;
    const outcome = this.attempt?.closed ? undefined : this.attempt?.halt(reason);
    this.finish(outcome ?? { state: "canceled", error: reason });
  }

  /** Ends the task. Only for when no attempt is under way. */
  finish(outcome: Outcome, settlement: Settlement = { ok: false, error: outcome.error }): void {
    const { node } = this;
    if (node.ended) return;
    this.#stopWaiting?.();
    node.finish(outcome);
    this.#owner.onFinish(settlement);
  }

  onAttemptEnd(outcome: Outcome, settlement: Settlement): void {
    const { retry } = this.#plan;
    if (retry && outcome.state === "failed") this.#considerRetry(retry, outcome, settlement);
    else this.finish(outcome, settlement);
  }

  /** The attempt, or for a handle that ended before it began, a closed one that stands in for it. */
  attemptOrStandIn(): Attempt {
    if (this.attempt) return this.attempt;
    const standIn = new Attempt(this.node, this.#plan);
    if (this.#abort) standIn.interrupt("canceled", this.#abort);
    else standIn.release();
    return standIn;
  }

  #nextAttempt(): Attempt {
    const { node } = this;
    const attempt = new Attempt(node, this.#plan, this);
    this.attempt = attempt;
    node.task = attempt.task;
    node.attempts++;
    return attempt;
  }

  #considerRetry(retry: RetryOptions, outcome: Outcome, settlement: Settlement): void {
    if (this.#abort || this.node.isChildCancel(outcome.error) || this.node.attempts > retry.times) {
      this.finish(outcome, settlement);
      return;
    }
    retryDelay(retry, outcome.error, this.node.attempts).then(
      (delay) => (delay === undefined ? this.finish(outcome) : this.#retryAfter(delay, retry, outcome.error)),
      (error) => {
        const message = `Could not retry: ${describeError(error).message}`;
        this.node.report({ type: "warn", id: this.node.id, time: Date.now(), message });
        this.finish(outcome);
      },
    );
  }

  #retryAfter(delayMs: number, { times }: RetryOptions, error: unknown): void {
    const { node } = this;
    const limit = times === Infinity ? {} : { attempts: times + 1 };
    const attempt = node.attempts + 1;
    node.report({
      type: "retry",
      id: node.id,
      time: Date.now(),
      attempt,
      ...limit,
      delayMs,
      error: describeError(error),
    });
    const again = (): void => {
      if (node.ended) return;
      node.hint = undefined;
      this.#nextAttempt().begin();
    };
    if (node.ended) return;
    // Even with no delay the event loop gets a turn now and then, or endless retries would shut out every timer.
    if (delayMs > 0) this.#stopWaiting = after(delayMs, again);
    else if (attempt % 16 === 0) nextTurn(again);
    else again();
  }
}
