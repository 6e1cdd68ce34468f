import { AsyncResource } from "node:async_hooks";
import { namedError } from "../../base/errors/named.js";
import { wentWrong } from "../../events/outcome.js";
import type { Output } from "../../types/output.js";
import type { AbandonedBodies } from "../abandoned.js";
import { unwatchSignal, watchSignal } from "../join.js";
import { TaskNode } from "../task.js";
import { type Abort, type Body, cancelWith, type Outcome, type Owner, type Plan } from "../types.js";
import { startWait, type Waitable } from "../wait-graph.js";
import type { Pool } from "./pool.js";
import { Ticket } from "./ticket.js";

/** A job's checked options. Jobs that were given none of their own share one. */
export interface JobPlan {
  plan: Plan;
  output: Output;
  after: readonly JobRun[] | undefined;
  signal: AbortSignal | undefined;
}

/** Ended jobs whose dependents have yet to learn of it. A loop works through them, since recursion would overflow on a long chain. */
const ended: JobRun[] = [];

/** One job: waits for its dependencies, then for a slot, then runs as a task. */
export class JobRun extends Ticket implements Owner {
  readonly task: TaskNode;
  readonly pool: Pool;
  /** Set once it has ended. */
  outcome: Outcome | undefined;
  /** The job whose failure or cancel holds its dependents back: this one, or one that it came after, however far back. */
  failedDependency: JobRun | undefined;
  /** For a job of `map`. */
  itemIndex = 0;
  /** The jobs that come after it. */
  dependents: JobRun[] | undefined;
  onStart: (() => void) | undefined;
  /** The caller's async context, so that a queued job does not run in that of the job that freed its slot. */
  #context: AsyncResource | undefined;
  #signal: AbortSignal | undefined;
  #dependencies: Set<JobRun> | undefined;
  /** The tasks above it wait for its dependencies in other groups. */
  #endWait: (() => void) | undefined;
  #listeners: ((job: JobRun) => void)[] | undefined;

  constructor(pool: Pool, title: string, body: Body, jobPlan: JobPlan, parent: TaskNode | undefined) {
    super(pool.slots);
    this.pool = pool;
    this.task = new TaskNode(title, body, jobPlan.plan, parent, jobPlan.output, this);
    this.task.setTicket(this);
  }

  /** Whether it fails its group by itself. One that was canceled along with the whole group does not. */
  get failsGroup(): boolean {
    const { hasFailed, state, error } = this.task;
    return hasFailed && (state === "failed" || error !== this.pool.abort?.reason);
  }

  enqueue({ after, signal }: JobPlan, hasSlot: boolean): void {
    if (signal) this.#watch(signal);
    if (!after) this.task.resumeIfDone();
    else if (!this.outcome) this.#showQueued();
    if (this.outcome) return;
    if (after) this.#waitForDependencies(after);
    else if (hasSlot) this.slots.admit(this);
    else if (!this.slots.add(this)) this.#showQueued();
  }

  begin(freedBy: number | undefined): void {
    if (this.#context) {
      this.task.noteUnblockedBy(freedBy);
      this.#context.runInAsyncScope(this.task.begin, this.task);
    } else this.task.begin();
  }

  override blockers(): Waitable[] {
    return this.#dependencies ? [...this.#dependencies] : super.blockers();
  }

  cancel(abort: Abort): void {
    // `failFast` cancels the group before dependents learn why. "Skipped: Build failed" says more than "canceled".
    const failed = [...(this.#dependencies ?? [])].find(
      ({ failedDependency }) => failedDependency?.task.state === "failed",
    );
    if (failed?.failedDependency) this.#skipFor(failed.failedDependency);
    else this.task.cancel(abort);
  }

  /** Calls back when the job has started or ended: at once if it has. */
  afterStart(listener: () => void): void {
    if (this.task.state === "pending" && this.task.attemptCount === 0) this.onStart = listener;
    else listener();
  }

  onFailing(): void {
    if (!this.task.plan.allowFailure) this.pool.onFailing(this);
  }

  /** Calls back when the job has ended: at once if it has. */
  onEnd(listener: (job: JobRun) => void): void {
    if (this.outcome) listener(this);
    else if (this.#listeners) this.#listeners.push(listener);
    else this.#listeners = [listener];
  }

  #showQueued(): void {
    this.#context = new AsyncResource("TasklightJob");
    this.task.announce("queue");
  }

  #watch(signal: AbortSignal): void {
    const onAbort = (reason: unknown): void => this.task.cancel(cancelWith(reason, true));
    this.#signal = signal;
    if (signal.aborted) onAbort(signal.reason);
    else watchSignal(signal, this, onAbort);
  }

  #waitForDependencies(after: readonly JobRun[]): void {
    const dependencies = new Set(after);
    this.#dependencies = dependencies;
    if (this.task.parent && after.some(({ pool }) => pool !== this.pool))
      this.#endWait = startWait(this.task.parent, dependencies);
    for (const dependency of [...dependencies]) {
      if (dependency.outcome) this.onDependencyEnd(dependency);
      else {
        dependency.dependents ??= [];
        dependency.dependents.push(this);
      }
    }
  }

  onDependencyEnd(dependency: JobRun): void {
    if (this.outcome) return;
    if (dependency.failedDependency) this.#skipFor(dependency.failedDependency);
    else if (this.#dependencies?.delete(dependency) && this.#dependencies.size === 0) {
      this.#stopWaiting();
      this.task.resumeIfDone();
      if (!this.outcome) this.slots.add(this);
    }
  }

  #stopWaiting(): void {
    this.#endWait?.();
    this.#endWait = this.#dependencies = undefined;
  }

  #skipFor(failedDependency: JobRun): void {
    const { title, state, error: cause } = failedDependency.task;
    const message = `${title} ${state === "failed" ? "failed" : "was canceled"}`;
    const error = namedError("SkippedError", `${this.task.title} was skipped: ${message}`, { cause });
    this.failedDependency = failedDependency;
    this.task.failure.covers(failedDependency.task.failure);
    this.task.finish({ state: "skipped", message, error });
  }

  onFinish(outcome: Outcome, abandoned: AbandonedBodies | undefined): void {
    // Its slot stays empty until the group knows, since under `failFast` the next job must not begin.
    this.slots.pause();
    this.outcome = outcome;
    if (wentWrong(this.task)) this.failedDependency = this;
    if (this.#signal) unwatchSignal(this.#signal, this);
    this.#context = undefined;
    this.#stopWaiting();
    if (abandoned) this.slots.releaseAfter(this, abandoned);
    else this.slots.release(this);
    this.pool.onFinish(this);
    for (const listener of this.#listeners ?? []) listener(this);
    this.#listeners = undefined;
    if (this.dependents) tellDependents(this);
    if (this.task.attemptCount === 0) this.onStart?.();
    this.slots.resume();
  }
}

function tellDependents(job: JobRun): void {
  const isLooping = ended.length > 0;
  ended.push(job);
  if (isLooping) return;
  for (const next of ended)
    for (const dependent of next.dependents?.splice(0) ?? []) dependent.onDependencyEnd(next);
  ended.length = 0;
}
