import type { ThrownSet } from "../base/errors/thrown-set.js";
import { monotonicNow } from "../base/time.js";
import type { Output } from "../events/output.js";
import { withoutSecrets } from "../events/text.js";
import type { FinishEvent, TaskEvent } from "../events/types.js";
import type { Task } from "../types/task.js";
import { finishEvent, introduction } from "./announce.js";
import { Attempt } from "./attempt.js";
import { probeEventLoop } from "./breathe.js";
import { context } from "./context.js";
import type { ProgressReporter } from "./progress.js";
import { TaskRecord } from "./record.js";
import { mayRetry, retryLater } from "./retry.js";
import {
  type Abort,
  type Body,
  NO_VALUE,
  type Outcome,
  type Owner,
  type Plan,
  type Settlement,
  type Work,
} from "./types.js";

const MAX_DEPTH = 500;

/** A task: it is queued or begins, makes one or more attempts, and finishes exactly once. */
export class TaskNode extends TaskRecord implements Work {
  readonly parent: TaskNode | undefined;
  readonly output: Output;
  readonly depth: number;
  /** The nearest service: this task, or one above it. */
  readonly service: TaskNode | undefined;
  readonly lasting: Work["lasting"];
  readonly plan: Plan;
  owner: Owner | undefined;
  /** The latest attempt. */
  attempt: Attempt | undefined;
  /** Why it was last interrupted. */
  abort: Abort | undefined;
  progress: ProgressReporter | undefined;
  /** What tasks below this one have reported, so that an error is printed only once. */
  childErrors: ThrownSet | undefined;
  /** The cancel that a child last rejected with. Passing through, it is not worth a retry. */
  childCancel: unknown;
  #body: Body | undefined;
  #isIntroduced = false;
  #isCanceled = false;
  #isInHook = false;
  #startedAt: number | undefined;
  #stopWaiting: (() => void) | undefined;

  constructor(
    title: string,
    body: Body | undefined,
    plan: Plan,
    parent: TaskNode | undefined,
    output: Output,
  ) {
    super(++context().lastId, parent?.id, title);
    this.parent = parent;
    this.output = output;
    this.plan = plan;
    this.#body = body;
    this.lasting = plan.isService ? "service" : body ? undefined : "handle";
    this.service = plan.isService ? this : parent?.service;
    this.depth = parent ? parent.depth + 1 : 1;
    if (this.depth > MAX_DEPTH) {
      throw new RangeError(
        `Tasks are nested over ${MAX_DEPTH} deep at "${title}". Use { detached: true } to begin a new tree.`,
      );
    }
  }

  get canHaveChildren(): boolean {
    return this.depth < MAX_DEPTH;
  }

  /** The `t` of its latest attempt. A task that makes none here gets one that ignores every call. */
  get handle(): Task {
    this.attempt ??= Attempt.standIn(this);
    return this.attempt.handle;
  }

  begin(): void {
    if (this.hasEnded) return;
    const { skip } = this.plan;
    if (skip) {
      this.finish({ state: "skipped", message: skip === true ? undefined : skip }, NO_VALUE);
      return;
    }
    const attempt = this.#nextAttempt();
    probeEventLoop();
    this.introduce(this.plan.isQueued ? "queue" : "start");
    attempt.begin();
  }

  /** Finishes the task, unless the attempt failed and it gets another. */
  onAttemptEnd(outcome: Outcome, settlement: Settlement): void {
    if (outcome.state === "failed" && !this.#isCanceled && mayRetry(this, outcome.error))
      this.#stopWaiting = retryLater(this, outcome, () => this.#nextAttempt().begin());
    else this.finish(outcome, settlement);
  }

  cancel(abort: Abort): void {
    this.#isCanceled = true;
    if (this.attempt?.isClosed === false)
      this.attempt.interrupt({ state: "canceled", error: abort.reason }, abort);
    else if (!this.hasEnded) {
      this.abort = abort;
      this.finish({ state: "canceled", error: abort.reason });
    }
  }

  halt(reason: unknown): void {
    const outcome = this.attempt?.isClosed === false ? this.attempt.halt(reason) : undefined;
    this.finish(outcome ?? { state: "canceled", error: reason });
  }

  release(): void {
    this.attempt?.release();
  }

  attempts(): Attempt[] {
    return this.attempt?.isClosed === false ? [this.attempt.cleanup ?? this.attempt] : [];
  }

  /** Only for when no attempt is under way. */
  finish(outcome: Outcome, settlement: Settlement = { ok: false, error: outcome.error }): void {
    if (this.hasEnded) return;
    const { owner } = this;
    this.#stopWaiting?.();
    if (!this.#isIntroduced) this.introduce("queue");
    this.progress?.release();
    this.conclude(finishEvent(this, outcome), outcome.error);
    owner?.onFinish(settlement);
  }

  introduce(type: "queue" | "start", time: number = Date.now()): void {
    this.#isIntroduced = true;
    if (type === "start") {
      this.state = "running";
      this.#startedAt = monotonicNow();
    }
    this.emit(introduction(this, type, time));
  }

  /** Takes note of an event between start and finish, and passes it on. */
  report(event: TaskEvent): void {
    if (this.hasEnded) return;
    this.progress?.release();
    if (event.type === "stage" || event.type === "retry") this.progress = undefined;
    this.record(event);
    const sent = this.emit(event);
    // A hook that logs is not told of its own line, which would never end.
    if ((sent.type !== "log" && sent.type !== "warn") || this.#isInHook) return;
    this.#isInHook = true;
    this.output.callLineHooks(sent, this.handle);
    this.#isInHook = false;
  }

  /** Ends the task with an event that is already made. */
  conclude(event: FinishEvent, error: unknown): void {
    this.recordFinish(event, error);
    // Its group keeps the node for its summary, which needs none of this.
    this.#body = this.owner = this.attempt = this.progress = this.childErrors = undefined;
    this.emit(event);
    this.output.callFinishHooks(this);
  }

  /** Every event leaves through here, and so is masked here. Returns it as it was sent. */
  emit(event: TaskEvent): TaskEvent {
    const masked = withoutSecrets(event);
    this.output.emit(masked);
    return masked;
  }

  override elapsedSoFar(): number {
    return this.#startedAt === undefined ? 0 : Math.round((monotonicNow() - this.#startedAt) * 1000) / 1000;
  }

  #nextAttempt(): Attempt {
    this.hint = undefined;
    this.attemptCount++;
    this.attempt = new Attempt(this, this.#body);
    return this.attempt;
  }
}
