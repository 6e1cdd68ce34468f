import type { AsyncResource } from "node:async_hooks";
import type { Scope } from "../../api/scope.js";
import { builtin } from "../../base/builtin.js";
import { namedError } from "../../base/errors/named.js";
import type { JobOptions } from "../../types/group.js";
import type { Defaults } from "../../types/options.js";
import type { Task } from "../../types/task.js";
import { breathe } from "../breathe.js";
import type { Abort } from "../task/members.js";
import type { TaskNode, Traits } from "../task/node.js";
import type { Settlement } from "../task/outcome.js";
import { planOf, Run, type RunOwner } from "../task/run.js";
import { unwatchSignal, watchSignal } from "../task/signal-watch.js";
import type { Blame, JobEnd, JobSource } from "./job.js";
import type { Contender, Slots } from "./slots.js";

/** What the jobs of one `go` or `map` call have in common. A job that waits holds little else. */
export interface JobSpec {
  readonly bodyAt: (index: number) => (task: Task) => unknown;
  readonly options: JobOptions | undefined;
  readonly defaults: Defaults;
  readonly scope: Scope;
  readonly traits: Traits;
  readonly after: readonly JobSource[] | undefined;
  readonly onEnd: ((job: JobRun, end: JobEnd) => void) | undefined;
  /** The caller's async context, so that a queued job does not run in that of the job that freed its slot. */
  context: AsyncResource | undefined;
}

export function keepContext(spec: JobSpec): void {
  spec.context ??= new (builtin("node:async_hooks").AsyncResource)("TasklightJob");
}

/** What a job needs of its group. */
export interface Pool {
  readonly slots: Slots;
  readonly scope: Scope;
  /** Makes the job for a node, and counts it as unfinished. */
  admit(node: TaskNode, spec: JobSpec, index: number): JobRun;
  /** The running job of this group that the calling code is part of. */
  callingJob(): JobRun | undefined;
  onFinish(job: JobRun, end: JobEnd): void;
  /** Calls back once the job's last line is out and its promise may settle. */
  afterOutput(node: TaskNode, then: () => void): void;
}

/** One job: waits for its dependencies, then for a slot, then runs. */
export class JobRun implements JobSource, Contender, RunOwner {
  readonly id: number;
  readonly node: TaskNode;
  /** Its place in its `map` call. */
  readonly index: number;
  /** Its place in its group. */
  readonly position: number;
  readonly #pool: Pool;
  #spec: JobSpec | undefined;
  #run: Run | undefined;
  #end: JobEnd | undefined;
  #listeners: ((end: JobEnd) => void)[] | undefined;
  #blame: Blame | undefined;
  #hasSlot = false;
  #awaiting = 0;

  constructor(pool: Pool, node: TaskNode, spec: JobSpec, index: number, position: number) {
    this.#pool = pool;
    this.#spec = spec;
    this.id = node.id;
    this.node = node;
    this.index = index;
    this.position = position;
  }

  get allowFailure(): boolean {
    return this.node.mayFail;
  }

  enqueue(): void {
    const signal = this.#spec?.options?.signal;
    if (signal) this.#watch(signal);
    const spec = this.#spec;
    if (!spec) return;
    const { slots } = this.#pool;
    if (spec.after || !slots.isFree) {
      keepContext(spec);
      this.node.introduce("queue");
    }
    if (spec.after) this.#follow(spec.after);
    else slots.add(this);
  }

  begin(): boolean {
    const run = this.#runIfUnfinished();
    if (!run) return false;
    this.#hasSlot = true;
    const context = this.#spec?.context;
    if (context) context.runInAsyncScope(run.begin, run);
    else run.begin();
    return true;
  }

  cancel(abort: Abort): void {
    this.#runIfUnfinished()?.cancel(abort);
  }

  halt(reason: unknown): void {
    this.#runIfUnfinished()?.halt(reason);
  }

  onEnd(listener: (end: JobEnd) => void): void {
    if (this.#end) listener(this.#end);
    else {
      this.#listeners ??= [];
      this.#listeners.push(listener);
    }
  }

  onSettle(listener: (settlement: Settlement) => void): void {
    this.onEnd(({ settlement }) =>
      this.#pool.afterOutput(this.node, () => breathe(() => listener(settlement))),
    );
  }

  awaitNotice(): (() => void) | undefined {
    const waiter = this.#end ? undefined : this.#pool.callingJob();
    return waiter && (() => waiter.waitFor(this));
  }

  /** Tells the slots that this job, which holds one, cannot go on until `other` has ended. */
  waitFor(other: JobRun): void {
    if (this.#end || other.#end) return;
    const { slots } = this.#pool;
    other.onEnd(() => {
      if (--this.#awaiting === 0 && !this.#end) slots.setBlocked(false);
    });
    if (this.#awaiting++ === 0) slots.setBlocked(true);
  }

  onFinish(settlement: Settlement): void {
    const { state } = this.node;
    const wentWrong = state === "failed" || state === "canceled";
    const blame = wentWrong
      ? { title: this.node.title, state, error: settlement.ok ? undefined : settlement.error }
      : this.#blame;
    const end = { settlement, blame };
    const pool = this.#pool;
    const { slots } = pool;
    const onEnd = this.#spec?.onEnd;
    this.#run = this.#spec = undefined;
    this.#end = end;
    if (this.#awaiting > 0) slots.setBlocked(false);
    const wasPaused = slots.pause();
    pool.onFinish(this, end);
    onEnd?.(this, end);
    if (this.#listeners) for (const listener of this.#listeners.splice(0)) listener(end);
    if (this.#hasSlot) slots.free();
    if (!wasPaused) slots.resume();
  }

  #runIfUnfinished(): Run | undefined {
    const spec = this.#spec;
    if (!spec) return undefined;
    this.#run ??= new Run(this.node, planOf(spec.bodyAt(this.index), spec.options, spec.defaults), this);
    return this.#run;
  }

  #follow(dependencies: readonly JobSource[]): void {
    const { slots } = this.#pool;
    let left = dependencies.length;
    for (const dependency of dependencies) {
      dependency.onEnd(({ blame }) => {
        if (blame) slots.first(() => this.#skipFor(blame));
        else if (--left === 0) slots.add(this);
      });
    }
  }

  #watch(signal: AbortSignal): void {
    const onAbort = (reason: unknown): void => this.cancel({ reason, urgent: false });
    if (signal.aborted) onAbort(signal.reason);
    else {
      watchSignal(signal, onAbort);
      this.onEnd(() => unwatchSignal(signal, onAbort));
    }
  }

  #skipFor(blame: Blame): void {
    const message = `${blame.title} ${blame.state === "failed" ? "failed" : "was canceled"}`;
    const error = namedError("SkippedError", `${this.node.title} was skipped: ${message}`, {
      cause: blame.error,
    });
    this.#blame ??= blame;
    this.#runIfUnfinished()?.finish({ state: "skipped", message }, { ok: false, error });
  }
}
