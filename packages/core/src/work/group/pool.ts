import { abortError } from "../../base/errors/named.js";
import { nextMicrotask } from "../../base/time.js";
import { peek } from "../../base/values.js";
import type { GroupOptions } from "../../types/group.js";
import type { Output } from "../../types/output.js";
import type { Attempt } from "../attempt.js";
import { deferred, silence } from "../awaitable.js";
import { type CallerPromise, callerPromise } from "../caller-promise.js";
import { currentAttempt, currentTask, parentFor } from "../context.js";
import { join, leave } from "../join.js";
import { launch } from "../launch.js";
import { stopReason } from "../roots.js";
import type { TaskNode } from "../task.js";
import {
  type Abort,
  type Body,
  cancelWith,
  type Outcome,
  type Place,
  type Plan,
  SUCCEEDED,
  type Waiter,
  type Work,
} from "../types.js";
import type { PossibleFailure } from "../unhandled.js";
import { type GroupError, groupError } from "./failures.js";
import { type JobPlan, JobRun } from "./job.js";
import { KeptLogs } from "./kept-logs.js";
import { Slots } from "./slots.js";
import type { SourceReader } from "./source-reader.js";
import type { Ticket } from "./ticket.js";

/** The jobs of one group. While it has any, it is work in its place: under its header, its parent or the process. */
export class Pool implements Work {
  readonly slots: Slots;
  readonly output: Output;
  /** Every job so far, for `results`. */
  readonly tasks: TaskNode[] = [];
  readonly unfinished = new Set<JobRun | SourceReader>();
  /** Set by a cancel or by too many failures: no more jobs begin. */
  abort: Abort | undefined;
  /** The task that its latest jobs ran under, apart from the header. */
  parentAttempt: Attempt | undefined;
  #lastEnded: TaskNode | undefined;
  readonly #home: Place;
  readonly #options: GroupOptions;
  readonly #maxFailures: number;
  readonly #keptLogs = new KeptLogs();
  readonly #sources = new Set<SourceReader>();
  /** The jobs that fail the group, in the order of their end. The key is the job itself, or the one it was skipped for. */
  readonly #failures = new Map<JobRun, JobRun>();
  /** The header and `wait` share one error, so that it is printed once. */
  #error: GroupError | undefined;
  /** The row of a titled group: a task with no body, under which its jobs run. */
  #header: TaskNode | undefined;
  #headerLeft: Promise<void> | undefined;
  /** Where it has joined, while it has jobs. */
  #place: Place | undefined;
  /** Resolves once the output of its last jobs is flushed. */
  #left: Promise<void> | undefined;
  #sourceFailure: Outcome | undefined;
  /** The abort of the last signal that the program handled. It ends the jobs of that moment, but not the group. */
  #handledSignal: Abort | undefined;
  #flushes = 0;
  #isEmptyCheckPending = false;
  readonly #whenEmpty: (() => void)[] = [];
  /** The promises of `wait` that the program awaits. Each handles every failure until it settles. */
  readonly #awaitedWaits = new Set<Promise<void>>();
  /** The failures that a later `wait` would handle. */
  readonly #unawaited: PossibleFailure[] = [];
  /** The jobs that are sure to fail, and have yet to end. */
  readonly #failing = new Set<JobRun>();
  /** The calls of `wait` and `map` that settle when it is empty. Each keeps the abort that it met, since the group may reopen first. */
  readonly #closers: { abort: Abort | undefined; onClosed(abort: Abort | undefined): void }[] = [];

  constructor(home: Place, options: GroupOptions) {
    this.output = home.output;
    this.#home = home;
    this.#options = options;
    this.#maxFailures = options.maxFailures ?? (options.failFast ? 1 : Infinity);
    this.slots = new Slots(options.concurrency ?? Infinity, this.#maxFailures !== Infinity);
  }

  /** With `hasSlot`, a job that has no dependencies begins whatever the concurrency. */
  add(title: string, body: Body, jobPlan: JobPlan, hasSlot: boolean): JobRun {
    const job = new JobRun(this, title, body, jobPlan, this.#open().parent?.task);
    this.tasks.push(job.task);
    this.unfinished.add(job);
    const abort = this.#isCalledByFailingJob() ? undefined : (this.abort ?? this.#signalThatStoppedCaller());
    if (abort) job.cancel(abort);
    else job.enqueue(jobPlan, hasSlot);
    return job;
  }

  addSource(source: SourceReader): void {
    this.#open();
    this.#sources.add(source);
    this.#reportSources();
    this.unfinished.add(source);
    const abort = this.abort ?? this.#signalThatStoppedCaller();
    if (abort) source.cancel(abort);
    else this.slots.add(source);
  }

  removeSource(source: SourceReader, outcome: Outcome): void {
    this.unfinished.delete(source);
    this.#sources.delete(source);
    if (outcome.state === "failed") this.#sourceFailure = outcome;
    this.#reportSources();
    this.#checkEmptySoon();
  }

  cancel(abort: Abort, spared?: ReadonlySet<unknown>): void {
    // The first abort stands, unless it is a handled signal, which the group would get over.
    if (!this.abort || this.abort === this.#handledSignal) {
      this.abort = abort;
      if (this.#isHandledSignal(abort)) this.#handledSignal = abort;
    }
    for (const closer of this.#closers) closer.abort ??= abort;
    this.slots.pause();
    for (const job of [...this.unfinished]) if (!spared?.has(job)) job.cancel(abort);
    this.slots.resume();
  }

  halt(reason: unknown): void {
    this.abort ??= { reason, cause: "exit", wait: "never" };
    this.#awaitedWaits.clear();
    this.slots.pause();
    for (const task of this.unfinishedTasks()) task.halt(reason);
    this.slots.resume();
    this.#leave();
  }

  unfinishedTasks(): TaskNode[] {
    return [...this.unfinished].flatMap((job) => (job instanceof JobRun ? job.task : []));
  }

  awaitedSources(): Waiter[] {
    return [...this.#sources].filter(({ isReading }) => isReading);
  }

  wait(): Promise<void> {
    const own = this.#jobAround(currentAttempt()?.task)?.task;
    if (own && !own.hasEnded)
      return Promise.reject(
        new Error(`The job ${own.name} cannot wait() for its own group; await the jobs it added`),
      );
    let isOver = false;
    const caller = this.promiseFor<void>(this.unfinished, () => {
      if (!isOver) this.#awaitedWaits.add(caller.promise);
      for (const failure of this.#unawaited.splice(0)) failure.markHandled();
    });
    this.whenClosed((abort) => {
      isOver = true;
      this.#awaitedWaits.delete(caller.promise);
      this.settle(caller, this.#outcome(abort), this.#lastEnded);
    });
    return caller.promise;
  }

  /** The promise for the end of `jobs`. If a job of this group awaits it, they may have lent slots. */
  promiseFor<T>(jobs: Iterable<Ticket>, markHandled: () => void): CallerPromise<T> {
    return callerPromise(jobs, this.parentAttempt?.task, (awaiter) => {
      markHandled();
      const own = this.#jobAround(awaiter);
      if (!own) return;
      own.awaitsOwnGroup = true;
      for (const job of jobs) this.slots.markNeeded(job);
    });
  }

  /** For `wait` and `map`. Only a top-level failure is left to Node; under a task, that task fails instead. */
  settle(caller: CallerPromise<unknown>, outcome: Outcome, last: TaskNode | undefined): void {
    const { state, error } = outcome;
    const isCancel =
      state === "canceled" && (error === this.abort?.reason || peek(error, "name") === "AbortError");
    if (state !== "succeeded" && (this.parentAttempt || isCancel)) silence(caller.promise);
    caller.settle(outcome, last);
  }

  /** A job or a source has failed. It counts against the group's parent, unless `wait` or its own promise is handled. */
  raise(failure: PossibleFailure, title: string, error: unknown): void {
    if (this.#awaitedWaits.size > 0) failure.markHandled();
    else this.#unawaited.push(failure);
    failure.raise(title, error, { ...this.#home, parent: this.parentAttempt });
  }

  /** Calls back when no job is left and the header has ended. */
  whenClosed(onClosed: (abort: Abort | undefined) => void): void {
    this.#closers.push({ abort: this.abort, onClosed });
    this.#checkEmptySoon();
  }

  /** A rollback may take minutes, and no other job should start meanwhile. */
  onFailing(job: JobRun): void {
    this.#failing.add(job);
    this.#stopIfTooManyFailed(job);
  }

  onFinish(job: JobRun): void {
    const { task } = job;
    this.#failing.delete(job);
    this.unfinished.delete(job);
    this.#lastEnded = task;
    if (task.logs) this.#keptLogs.add(task.logs, task.state === "succeeded");
    if (job.failedDependency && !task.plan.allowFailure) this.#onWrongEnd(job, job.failedDependency);
    if (task.output !== this.output) this.#flush(task.output);
    if (this.unfinished.size === 0) this.#checkEmptySoon();
  }

  /** Calls back once a job's last line is out and its promise may settle. */
  afterOutput(task: TaskNode, then: () => void): void {
    if (task.parent) {
      then();
      return;
    }
    // A top-level job settles as a top-level task does: after its line is written, and not once the process is ending.
    nextMicrotask(() => {
      if (this.unfinished.size === 0) {
        this.#whenEmpty.push(then);
        this.#checkEmptySoon();
      } else if (!stopReason() || currentTask()) {
        this.output.write();
        then();
      }
    });
  }

  /** How the group stands after `abort`. It leaves out the first `earlier` failures, which an earlier header has shown. */
  #outcome(abort: Abort | undefined, earlier = 0): Outcome {
    if (this.#sourceFailure) return this.#sourceFailure;
    const failures = this.#failures;
    if (failures.size === earlier) return abort ? { state: "canceled", error: abort.reason } : SUCCEEDED;
    if (earlier > 0) return { state: "failed", error: groupError([...failures.values()].slice(earlier)) };
    this.#error ??= groupError([...failures.values()]);
    return { state: "failed", error: this.#error };
  }

  /** The job of this group that `task` is, or runs below. */
  #jobAround(task: TaskNode | undefined): Ticket | undefined {
    return task && (task.ticket?.slots === this.slots ? task.ticket : this.#jobAround(task.parent));
  }

  /** Joins the tree if the group has no jobs yet, and gives the place of its next one. */
  #open(): Place {
    if (this.abort && this.#mayReopen()) this.abort = undefined;
    this.#checkEmptySoon();
    return this.#place ?? this.#join();
  }

  #join(): Place {
    this.parentAttempt = parentFor(this.#home.parent);
    this.#sourceFailure = undefined;
    if (!this.#header?.attempt?.takesChildren) this.#openHeader();
    const header = this.#header?.attempt;
    const place = { ...this.#home, parent: header?.takesChildren ? header : this.parentAttempt };
    this.#place = place;
    join(this, place);
    return place;
  }

  #openHeader(): void {
    const { title, collapse, transient } = this.#options;
    if (title === undefined) return;
    const earlier = this.#failures.size;
    const defaultOutcome = (): Outcome => this.#outcome(this.abort, earlier);
    const plan: Plan = { kind: "group", collapse, transient: collapse && transient, defaultOutcome };
    const place = { ...this.#home, parent: this.parentAttempt };
    const { promise, resolve } = deferred<void>();
    this.#headerLeft = promise;
    this.#header = launch(title, plan, place, resolve, (abort) => this.#cancelJobsOnly(abort));
    // Each job's failure counts by itself.
    this.#header.failure.markHandled();
  }

  #mayReopen(): boolean {
    // The program has gone on, as after SIGHUP for a reload.
    if (this.abort === this.#handledSignal) return !this.#signalThatStoppedCaller();
    // A rollback may use the very group whose failure it is undoing.
    return this.unfinished.size === 0 && currentAttempt()?.cleanupOf !== undefined;
  }

  #isHandledSignal({ cause }: Abort): boolean {
    return cause === "signal" && !this.parentAttempt && !stopReason();
  }

  /** A crawl must stop on Ctrl-C, so the jobs that a handled signal canceled cannot add more. */
  #signalThatStoppedCaller(): Abort | undefined {
    const abort = this.#handledSignal;
    return abort && currentAttempt()?.children.abort?.reason === abort.reason ? abort : undefined;
  }

  /** After a handled signal the header stays open, since new jobs may come while the canceled ones are still ending. */
  #cancelJobsOnly(abort: Abort): boolean {
    if (!this.#place || !this.#header || !this.#isHandledSignal(abort)) return false;
    this.#header.noteAbort(abort);
    this.cancel(abort);
    return true;
  }

  #reportSources(): void {
    const task = this.#header;
    task?.report({ type: "update", id: task.id, time: Date.now(), expectsMore: this.#sources.size > 0 });
  }

  /** `job` is `cause` and failed or was canceled, or it was skipped because `cause` did. */
  #onWrongEnd(job: JobRun, cause: JobRun): void {
    const { task } = job;
    // A cancel is a way to stop a job that is no longer needed, so it is a failure only once it costs another job.
    const isLost = job !== cause && !cause.task.plan.allowFailure && cause.task.error !== this.abort?.reason;
    const isNew = (isLost || job.failsGroup) && !this.#failures.has(cause);
    if (isNew) {
      this.#failures.set(cause, job);
      this.#error = undefined;
    }
    // A dependency that failed is a failure of its own, which the program may well have handled.
    if (task.hasFailed || (isNew && !cause.task.hasFailed)) this.raise(task.failure, task.title, task.error);
    if (isNew) this.#stopIfTooManyFailed(job);
  }

  #stopIfTooManyFailed(latest: JobRun): void {
    const count = this.#failures.size + this.#failing.size;
    if (count < this.#maxFailures || this.abort) return;
    // The jobs after one that is failing are left to be skipped, which says more than a cancel.
    const spared = new Set(this.#failing);
    for (const job of spared) for (const dependent of job.dependents ?? []) spared.add(dependent);
    const subject = this.#maxFailures === 1 ? latest.task.title : `${count} jobs`;
    this.cancel(cancelWith(abortError(`${subject} failed`)), spared);
  }

  /** A rollback may use the very group that its job's failure has stopped. */
  #isCalledByFailingJob(): boolean {
    const task = this.#failing.size > 0 && currentAttempt()?.cleanupOf?.task;
    return Boolean(task && this.#failing.has(task.ticket as JobRun));
  }

  /** Flushes the renderer and plugins that one job had for itself. */
  #flush(output: Output): void {
    const flushing = output.flush(this.output);
    if (!flushing) return;
    this.#flushes++;
    flushing.then(() => {
      this.#flushes--;
      this.#checkEmptySoon();
    });
  }

  /** Not at once, because synchronous jobs leave the group empty between one `go` and the next. */
  #checkEmptySoon(): void {
    if (this.#isEmptyCheckPending) return;
    this.#isEmptyCheckPending = true;
    nextMicrotask(() => {
      this.#isEmptyCheckPending = false;
      if (this.unfinished.size === 0 && this.#flushes === 0) void this.#onEmpty();
    });
  }

  async #onEmpty(): Promise<void> {
    const waiting = this.#whenEmpty.splice(0);
    const closers = this.#closers.splice(0);
    const headerLeft = this.#headerLeft;
    this.#leave();
    // No new job came after the signal, so the header ends as its jobs did.
    if (this.abort && this.abort === this.#handledSignal) this.#header?.cancel(this.abort);
    // Without a `wait` the header stays open, since more jobs may come.
    if (closers.length > 0) this.#header?.release();
    await this.#left;
    if (closers.length > 0) await headerLeft;
    for (const then of waiting) then();
    for (const { onClosed, abort } of closers) onClosed(abort ?? this.abort);
  }

  #leave(): void {
    const place = this.#place;
    this.#place = undefined;
    if (place) this.#left = new Promise((resolve) => leave(this, place, resolve));
  }
}
