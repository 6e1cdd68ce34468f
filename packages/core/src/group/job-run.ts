import type { AsyncResource } from "node:async_hooks";
import { namedError } from "../errors/named.js";
import { breathe } from "../lifetime/breathe.js";
import type { Summary } from "../model/task.js";
import { builtin } from "../platform/builtin.js";
import type { Scope } from "../runner/scope.js";
import type { Abort } from "../task/members.js";
import type { TaskNode } from "../task/node.js";
import type { Settlement } from "../task/outcome.js";
import { type Plan, Run } from "../task/run.js";
import { unwatchSignal, watchSignal } from "../task/signal-watch.js";
import type { Blame, JobEnd, JobSource } from "./job.js";
import type { Contender, Slots } from "./slots.js";

let endedJobs = 0;

/** What a job needs of its group. */
export interface Pool {
  readonly slots: Slots;
  readonly scope: Scope;
  /** The running job of this group that the calling code is part of. */
  callingJob(): JobRun | undefined;
  onFinish(job: JobRun, node: TaskNode, end: JobEnd): void;
  /** Calls back once the job's last line is out and its promise may settle. */
  afterOutput(node: TaskNode | undefined, then: () => void): void;
}

/** One job: waits for its dependencies, then for a slot, then runs. Afterwards only its summary is left. */
export class JobRun implements JobSource, Contender {
  facts: TaskNode | Summary;
  readonly allowFailure: boolean;
  readonly #pool: Pool;
  #run: Run | undefined;
  #end: JobEnd | undefined;
  #listeners: ((end: JobEnd) => void)[] | undefined;
  /** The caller's async context, so that a queued job does not run in that of the job that freed its slot. */
  #context: AsyncResource | undefined;
  #blame: Blame | undefined;
  #hasSlot = false;
  #awaiting = 0;

  constructor(pool: Pool, node: TaskNode, plan: Plan, allowFailure: boolean) {
    this.#pool = pool;
    this.facts = node;
    this.allowFailure = allowFailure;
    this.#run = new Run(node, plan, (settlement) => this.#finish(node, settlement));
  }

  enqueue(after: readonly JobSource[] | undefined, signal: AbortSignal | undefined): void {
    if (signal) this.#watch(signal);
    const run = this.#run;
    if (!run) return;
    const { slots } = this.#pool;
    let waitingFor = after?.length ?? 0;
    if (waitingFor > 0 || !slots.isFree) {
      this.#context = new (builtin("node:async_hooks").AsyncResource)("TasklightJob");
      run.node.introduce("queue");
    }
    if (waitingFor === 0) slots.add(this);
    for (const dependency of after ?? []) {
      dependency.onEnd(({ blame }) => {
        if (blame) slots.first(() => this.#skipFor(blame));
        else if (--waitingFor === 0) slots.add(this);
      });
    }
  }

  begin(): boolean {
    const run = this.#run;
    if (!run) return false;
    this.#hasSlot = true;
    if (this.#context) this.#context.runInAsyncScope(run.begin, run);
    else run.begin();
    return true;
  }

  cancel(abort: Abort): void {
    this.#run?.cancel(abort);
  }

  halt(reason: unknown): void {
    this.#run?.halt(reason);
  }

  onEnd(listener: (end: JobEnd) => void): void {
    if (this.#end) listener(this.#end);
    else {
      this.#listeners ??= [];
      this.#listeners.push(listener);
    }
  }

  onSettle(listener: (settlement: Settlement) => void, isAwaited: boolean): void {
    const node = this.#run?.node;
    this.onEnd(({ settlement }) => this.#pool.afterOutput(node, () => breathe(() => listener(settlement))));
    if (isAwaited && !this.#end) this.#pool.callingJob()?.waitFor(this);
  }

  /** Tells the slots that this job, which holds one, cannot go on until `other` has ended. */
  waitFor(other: JobSource): void {
    const { slots } = this.#pool;
    let isCounted = false;
    let isOver = false;
    other.onEnd(() => {
      isOver = true;
      if (isCounted && --this.#awaiting === 0 && !this.#end) slots.setBlocked(false);
    });
    if (isOver) return;
    isCounted = true;
    if (this.#awaiting++ === 0) slots.setBlocked(true);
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
    const error = namedError("SkippedError", `${this.facts.title} was skipped: ${message}`, {
      cause: blame.error,
    });
    this.#blame ??= blame;
    this.#run?.finish({ state: "skipped", message }, { ok: false, error });
  }

  #finish(node: TaskNode, settlement: Settlement): void {
    const { state, title } = node;
    const error = settlement.ok ? undefined : settlement.error;
    const blame = state === "failed" || state === "canceled" ? { title, state, error } : this.#blame;
    const end = { settlement, blame, order: endedJobs++ };
    const { slots } = this.#pool;
    this.facts = node.summary();
    this.#run = this.#context = undefined;
    this.#end = end;
    if (this.#awaiting > 0) slots.setBlocked(false);
    slots.batch(() => {
      for (const listener of this.#listeners ?? []) listener(end);
      this.#listeners = undefined;
      this.#pool.onFinish(this, node, end);
      if (this.#hasSlot) slots.free();
    });
  }
}
