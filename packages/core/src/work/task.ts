import { describeError } from "../base/errors/describe.js";
import { readEnvironmentSecrets } from "../base/text/environment-secrets.js";
import { monotonicNow } from "../base/time.js";
import { ThrownSet } from "../events/shown.js";
import { maskEvent } from "../events/text.js";
import type { FinishEvent, RetryEvent, TaskEvent } from "../events/types.js";
import type { Output } from "../types/output.js";
import type { Task } from "../types/task.js";
import { Attempt } from "./attempt.js";
import { context, parentFor } from "./context.js";
import { probeEventLoop } from "./event-loop.js";
import type { Claim } from "./gate.js";
import type { Ticket } from "./group/ticket.js";
import { ProgressReporter } from "./progress.js";
import { TaskRecord } from "./record.js";
import { deservesRetry, retryLater } from "./retry.js";
import { type StepTracker, stepHook } from "./step-hook.js";
import { type ChildErrors, finishEvent, firstEvent } from "./task-events.js";
import { isDeadline } from "./timeouts.js";
import type { Abort, Body, Outcome, Owner, Place, Plan, Work } from "./types.js";
import { PossibleFailure } from "./unhandled.js";
import type { Waitable } from "./wait-graph.js";

const RESUMED: Outcome = { state: "skipped", message: "done in an earlier run", isResumed: true };
export const MAX_DEPTH = 500;
const DEFAULT_GRACE_MS = 5000;

/** A task: it is queued or begins, makes one or more attempts, and finishes exactly once. */
export class TaskNode extends TaskRecord implements Work, Waitable {
  readonly parent: TaskNode | undefined;
  readonly output: Output;
  readonly depth: number;
  /** The nearest service: this task, or one above it. */
  readonly service: TaskNode | undefined;
  readonly openEnded: Work["openEnded"];
  readonly plan: Plan;
  /** It failed, or was canceled in a way that counts as much: by a deadline, or with a clean-up that failed. */
  hasFailed = false;
  /** Set inside a resumable run. */
  readonly step: StepTracker | undefined;
  owner: Owner | undefined;
  /** The latest attempt. */
  attempt: Attempt | undefined;
  /** The claim on its limits of the attempt that waits or is under way. */
  claim: Claim | undefined;
  /** A job's claim on a slot. An abandoned body can keep it past the task's end. */
  ticket: Ticket | undefined;
  /** Why the latest attempt was interrupted. */
  abort: Abort | undefined;
  /** The task that gave up the slot or the limit for which the next attempt waited. */
  unblockedBy: number | undefined;
  progress: ProgressReporter | undefined;
  childErrors: ChildErrors | undefined;
  /** What a canceled child last rejected with. If the body only lets that through, it is not retried. */
  childCancel: unknown;
  #body: Body | undefined;
  #isAnnounced = false;
  #isInHook = false;
  #mayRetry = true;
  #failure: PossibleFailure | undefined;
  /** What it and the tasks below it wait for, apart from each other, and how many times each. */
  #waits: Map<Waitable, number> | undefined;
  /** Set between two attempts. */
  #pendingRetry: { after: Outcome; cancel(): void } | undefined;

  constructor(
    title: string,
    body: Body | undefined,
    plan: Plan,
    parent: TaskNode | undefined,
    output: Output,
    owner?: Owner,
  ) {
    super(++context().lastId, parent?.id, title);
    this.parent = parent;
    this.output = output;
    this.plan = plan;
    this.#body = body;
    this.owner = owner;
    this.openEnded = plan.isService ? "service" : body ? undefined : "handle";
    this.service = plan.isService ? this : parent?.service;
    this.depth = parent ? parent.depth + 1 : 1;
    if (this.depth > MAX_DEPTH) {
      throw new RangeError(
        `Tasks are nested over ${MAX_DEPTH} deep at "${title}". Use { detached: true } to begin a new tree.`,
      );
    }
    this.step = plan.remote ? undefined : stepHook().stepFor?.(this);
  }

  get failure(): PossibleFailure {
    this.#failure ??= new PossibleFailure();
    return this.#failure;
  }

  /** What a message calls it. */
  get name(): string {
    return `"${this.title}"`;
  }

  /** How long its body gets to end once it has been told to stop. */
  get grace(): number {
    return this.plan.grace ?? this.parent?.grace ?? DEFAULT_GRACE_MS;
  }

  /** A handle has no function to call again. */
  get hasRetryLeft(): boolean {
    const { retry } = this.plan;
    if (!retry || !this.#mayRetry || this.openEnded === "handle") return false;
    return this.attemptCount <= retry.times;
  }

  get hasWaits(): boolean {
    return Boolean(this.#waits?.size);
  }

  blockers(): Waitable[] {
    return [...(this.#waits?.keys() ?? []), ...(this.claim?.isWaiting ? this.claim.limiters : [])];
  }

  /** It has begun (1) or ceased (-1) to wait for `target`. So has each task above it, which cannot end before it. */
  countWait(target: Waitable, change: 1 | -1): void {
    this.#waits ??= new Map();
    const count = (this.#waits.get(target) ?? 0) + change;
    if (count > 0) this.#waits.set(target, count);
    else this.#waits.delete(target);
    this.parent?.countWait(target, change);
  }

  isWithin(task: TaskNode): boolean {
    return this === task || Boolean(this.parent?.isWithin(task));
  }

  /** A slot that this job, or one above it, has lent, and must take back before this task's code runs. */
  lentTicket(): Ticket | undefined {
    return this.ticket?.isLent ? this.ticket : this.parent?.lentTicket();
  }

  noteUnblockedBy(id: number | undefined): void {
    this.unblockedBy = id ?? this.unblockedBy;
  }

  /** The `t` of its latest attempt. A task that makes none here gets one that ignores every call. */
  get handle(): Task {
    this.attempt ??= Attempt.closed(this);
    return this.attempt.handle;
  }

  /** The attempt that is under way. There is none before the start, between retries, and after the end. */
  get openAttempt(): Attempt | undefined {
    return this.attempt?.isClosed === false ? this.attempt : undefined;
  }

  begin(): void {
    if (!this.plan.isJob) this.resumeIfDone();
    const { skip } = this.plan;
    if (skip) this.finish({ state: "skipped", message: skip === true ? undefined : skip });
    else this.#requestAttempt();
  }

  /** Finishes the task at once if an earlier run has done it. A job asks before it queues for a slot. */
  resumeIfDone(): void {
    if (!this.step || this.hasEnded || this.plan.skip) return;
    let earlier: { value: unknown } | undefined;
    try {
      earlier = this.step.earlierResult();
    } catch (error) {
      this.finish({ state: "failed", error });
    }
    if (earlier) this.finish({ ...RESUMED, value: earlier.value });
  }

  /** Shows which limit holds the next attempt back. */
  showWaiting(waitingFor: string): void {
    this.state = "pending";
    if (!this.#isAnnounced) this.announce("queue");
    if (this.output.hasListeners) this.report({ type: "update", id: this.id, time: Date.now(), waitingFor });
  }

  beginAttempt(claim?: Claim): void {
    const lent = this.openEnded || this.hasEnded ? undefined : this.lentTicket();
    if (lent) lent.slots.takeBack(lent, this.beginAttempt.bind(this, claim));
    else {
      if (!this.hasEnded) this.#runAttempt();
      claim?.onBegun();
    }
  }

  /** Finishes the task, unless the attempt failed and it gets another. */
  onAttemptEnd(attempt: Attempt, outcome: Outcome): void {
    const { claim } = this;
    const { abandoned } = attempt;
    this.claim = undefined;
    // A body that is still running still uses whatever its limit guards.
    if (abandoned?.isEmpty === false) abandoned.whenEmpty(() => claim?.release(false));
    else claim?.release(outcome.state === "failed");
    if (deservesRetry(this, outcome)) {
      const cancel = retryLater(this, outcome, () => this.#requestAttempt(claim));
      this.#pendingRetry = { after: outcome, cancel };
      return;
    }
    const result = outcome.state === "succeeded" ? outcome : attempt.resultDespiteCancel;
    const warning = result && this.step?.onSuccess(result.value);
    if (warning) this.warn(warning);
    this.finish(outcome);
  }

  /** It gets no further attempt. Between two, it finishes now as the last one did. */
  stopRetrying(): void {
    this.#mayRetry = false;
    if (this.#pendingRetry) this.finish(this.#pendingRetry.after);
  }

  /** Why it is being stopped, which the rows of its children then need not repeat. */
  noteAbort(abort: Abort): void {
    this.abort = abort;
  }

  cancel(abort: Abort): void {
    if (this.owner?.takesAbort?.(abort)) return;
    const outcome: Outcome = { state: "canceled", error: abort.reason };
    this.#mayRetry = false;
    if (this.openAttempt) this.openAttempt.interrupt(outcome, abort);
    else if (!this.hasEnded) {
      this.abort = abort;
      this.finish(outcome);
    }
  }

  halt(reason: unknown): void {
    // Whoever awaits it will never hear of a failure now.
    if (!this.openEnded) this.#failure = undefined;
    this.finish(this.openAttempt?.halt(reason) ?? { state: "canceled", error: reason });
  }

  release(): void {
    if (this.owner?.release) this.owner.release();
    else this.attempt?.release();
  }

  unfinishedTasks(): TaskNode[] {
    return this.hasEnded ? [] : [this];
  }

  /** Only for when no attempt is under way. */
  finish(outcome: Outcome): void {
    if (this.hasEnded) return;
    const { owner, attempt } = this;
    this.#pendingRetry?.cancel();
    this.claim?.release(false);
    if (!this.#isAnnounced) this.announce("queue");
    this.progress?.flush();
    const { state, error, hasFailedPart = false } = outcome;
    this.hasFailed = state === "failed" || (state === "canceled" && (hasFailedPart || isDeadline(error)));
    const event = finishEvent(this, outcome);
    // For the renderer, an error is no repeat when only another output showed it.
    const shown = event.error && this.childErrors?.shownHere;
    this.conclude(event, error, shown && { ...event, error: describeError(error, shown.has) });
    this.step?.onFinish();
    owner?.onFinish(outcome, attempt?.abandoned);
  }

  /** For its owner, once it has finished. */
  raiseIfFailed(place: Place): void {
    if (this.hasFailed) this.failure.raise(this.title, this.error, place);
  }

  /** Its row is final, so a failure that comes now gets a row of its own. */
  failAfterEnd(outcome: Outcome): void {
    const place = { parent: parentFor(this.parent?.openAttempt), output: this.output, signals: [] };
    const late = new TaskNode(this.title, undefined, {}, place.parent?.task, this.output);
    late.startElsewhere();
    late.finish(outcome);
    if (this.openEnded !== "handle") late.raiseIfFailed(place);
    void this.output.flush(place.parent?.task.output);
  }

  /** For a task whose attempts are made in another process: the first has begun. */
  startElsewhere(time?: number): void {
    if (this.state !== "pending") return;
    this.attemptCount = 1;
    this.announce("start", time);
  }

  retryElsewhere(facts: Pick<RetryEvent, "attempts" | "delayMs" | "error">): void {
    this.report({ type: "retry", id: this.id, time: Date.now(), attempt: ++this.attemptCount, ...facts });
  }

  reportProgress(amount: unknown, second: unknown, third: unknown): void {
    this.progress ??= new ProgressReporter(this);
    this.progress.report(amount, second, third);
  }

  /** Tells the services that it runs in of a line, which may show that they are ready. */
  offerLine(text: string): void {
    for (let at = this.service; at; at = at.parent?.service) at.plan.onLine?.(text);
  }

  /** A child has shown these errors on `output`, so this task does not print them there again. */
  noteChildErrors(errors: unknown[], output: Output): void {
    this.childErrors ??= { reported: new ThrownSet(), shownHere: new ThrownSet() };
    for (const error of errors) {
      this.childErrors.reported.add(error);
      if (output.display === this.output.display) this.childErrors.shownHere.add(error);
    }
  }

  noteChildCancel(reason: unknown): void {
    this.childCancel = reason;
  }

  /** For a job. It has none once its slot has gone to another. */
  setTicket(ticket: Ticket | undefined): void {
    this.ticket = ticket;
  }

  /** Emits the `queue` or `start` event. */
  announce(type: "queue" | "start", time?: number): void {
    this.#isAnnounced = true;
    if (type === "start") {
      this.state = "running";
      this.startedAt = monotonicNow();
    }
    if (this.output.hasListeners) this.emit(firstEvent(this, type, time ?? Date.now()));
  }

  /** As `t.warn`, but it also works between attempts. */
  warn(message: string): void {
    this.report({ type: "warn", id: this.id, time: Date.now(), message });
  }

  /** Records an event between start and finish, and emits it. */
  report(event: TaskEvent): void {
    if (this.hasEnded) return;
    this.progress?.flush();
    if (event.type === "stage" || event.type === "retry") this.progress = undefined;
    this.record(event);
    const sent = this.emit(event);
    // A hook that logs is not called for its own line, since that would never end.
    if ((event.type !== "log" && event.type !== "warn") || this.#isInHook) return;
    this.#isInHook = true;
    this.output.callLineHooks(sent as typeof event, this.handle);
    this.#isInHook = false;
    this.offerLine(event.message);
  }

  /** Ends the task with an event that is already made. */
  conclude(event: FinishEvent, error: unknown, rendered?: FinishEvent): void {
    this.recordFinish(event, error);
    // Its group keeps the task for its summary, which needs none of this.
    this.#body = this.owner = this.attempt = this.claim = this.progress = this.childErrors = undefined;
    this.emit(event, rendered);
    this.output.callFinishHooks(this);
  }

  /** Every event leaves through here, and so is masked here. Returns it as it was sent. */
  emit(event: TaskEvent, rendered?: TaskEvent): TaskEvent {
    // A remote event has the time of another clock.
    readEnvironmentSecrets(this.plan.remote ? undefined : event.time);
    const masked = maskEvent(event);
    this.output.emit(masked, rendered && maskEvent(rendered));
    return masked;
  }

  #runAttempt(): void {
    const { owner } = this;
    const attempt = new Attempt(this, this.#body);
    this.attempt = attempt;
    this.hint = this.abort = this.#pendingRetry = undefined;
    probeEventLoop();
    if (this.plan.isQueued) this.announce("queue");
    else if (++this.attemptCount === 1) this.announce("start");
    else if (this.state === "pending") {
      this.state = "running";
      const facts = this.unblockedBy === undefined ? {} : { unblockedBy: this.unblockedBy };
      this.report({ type: "update", id: this.id, time: Date.now(), waitingFor: "", ...facts });
    }
    this.unblockedBy = undefined;
    this.step?.onStart();
    attempt.begin();
    if (this.attemptCount === 1) owner?.onStart?.();
  }

  #requestAttempt(earlier?: Claim): void {
    if (this.hasEnded) return;
    this.claim = this.plan.gate?.(this, earlier);
    if (this.claim) this.claim.request();
    else this.beginAttempt();
  }
}
