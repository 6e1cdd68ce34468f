import type { AsyncResource } from "node:async_hooks";
import { builtin } from "../../base/builtin.js";
import { namedError } from "../../base/errors/named.js";
import { peek } from "../../base/values.js";
import { wentWrong } from "../../events/outcome.js";
import type { Output } from "../../events/output.js";
import { unwatchSignal, watchSignal } from "../signal-watch.js";
import type { TaskNode } from "../task.js";
import { type Abort, cancelWith, type Owner, type Plan, type Settlement } from "../types.js";
import { noteNeed } from "./deadlock.js";
import type { Pool } from "./pool.js";
import { Ticket } from "./slots.js";
import { enclosingJobs } from "./waiting.js";

/** What a job's options come to. Jobs with the same options share it. */
export interface Terms {
  plan: Plan;
  output: Output;
  after: readonly JobRun[] | undefined;
  signal: AbortSignal | undefined;
}

/** Why a job cannot be depended on: it, or a job before it, went wrong. */
interface Blame {
  job: JobRun;
  error: unknown;
}

/** Ended jobs whose dependents have yet to hear. One list for all groups, so that a chain of any length fits on the stack. */
const ended: JobRun[] = [];

/** One job: waits for its dependencies, then for a slot, then runs as a task. */
export class JobRun extends Ticket implements Owner {
  readonly task: TaskNode;
  readonly pool: Pool;
  /** Set once it has ended. */
  settlement: Settlement | undefined;
  blame: Blame | undefined;
  /** The jobs that come after it. */
  dependents: JobRun[] | undefined;
  /** The caller's async context, so that a queued job does not run in that of the job that freed its slot. */
  #context: AsyncResource | undefined;
  #signal: AbortSignal | undefined;
  #dependencies: Set<JobRun> | undefined;
  #listeners: ((job: JobRun) => void)[] | undefined;

  constructor(pool: Pool, task: TaskNode) {
    super(pool.slots);
    this.pool = pool;
    this.task = task;
    task.owner = this;
  }

  get ticket(): Ticket {
    return this;
  }

  /** Whether the program has seen, or will see, how it ended. */
  get isHeard(): boolean {
    return this.isAwaited || this.pool.isAwaited;
  }

  /** Whether a deadline of its own canceled it. */
  get isLate(): boolean {
    const reason = this.#signal?.reason;
    return (
      this.task.state === "canceled" &&
      peek(reason, "name") === "TimeoutError" &&
      this.blame?.error === reason
    );
  }

  enqueue({ after, signal }: Terms, hasSlot: boolean): void {
    if (signal) this.#watch(signal);
    if (this.settlement) return;
    if (after || !(hasSlot || this.slots.isFree)) {
      this.#context = new (builtin("node:async_hooks").AsyncResource)("TasklightJob");
      this.task.introduce("queue");
    }
    if (this.settlement) return;
    if (after) this.#follow(after);
    else if (hasSlot) this.slots.admit(this);
    else this.slots.add(this);
  }

  begin(): void {
    if (this.#context) this.#context.runInAsyncScope(this.task.begin, this.task);
    else this.task.begin();
  }

  cancel(abort: Abort): void {
    // That a dependency failed says more than that the job was canceled for it.
    const failed = [...(this.#dependencies ?? [])].find(({ blame }) => blame?.job.task.state === "failed");
    if (failed?.blame) this.#skipFor(failed.blame);
    else this.task.cancel(abort);
  }

  /** Calls back when the job has ended: at once if it has. */
  onEnd(listener: (job: JobRun) => void): void {
    if (this.settlement) listener(this);
    else {
      this.#listeners ??= [];
      this.#listeners.push(listener);
    }
  }

  #watch(signal: AbortSignal): void {
    const onAbort = (reason: unknown): void => this.task.cancel(cancelWith(reason));
    this.#signal = signal;
    if (signal.aborted) onAbort(signal.reason);
    else watchSignal(signal, this, onAbort);
  }

  #follow(after: readonly JobRun[]): void {
    const dependencies = new Set(after);
    this.#dependencies = dependencies;
    this.needs = new Set([dependencies]);
    // The jobs above this one wait for it, and so for whatever it waits for in other groups.
    if (after.some(({ pool }) => pool !== this.pool))
      for (const job of enclosingJobs(this.task.parent)) this.onEnd(job.need([this]));
    noteNeed();
    for (const dependency of [...dependencies]) {
      if (dependency.settlement) this.hearOf(dependency);
      else {
        dependency.dependents ??= [];
        dependency.dependents.push(this);
      }
    }
  }

  hearOf(dependency: JobRun): void {
    if (this.settlement) return;
    if (dependency.blame) this.#skipFor(dependency.blame);
    else if (this.#dependencies?.delete(dependency) && this.#dependencies.size === 0) {
      this.needs = this.#dependencies = undefined;
      this.slots.add(this);
    }
  }

  #skipFor(blame: Blame): void {
    const { title, state } = blame.job.task;
    const message = `${title} ${state === "failed" ? "failed" : "was canceled"}`;
    const error = namedError("SkippedError", `${this.task.title} was skipped: ${message}`, {
      cause: blame.error,
    });
    this.blame = blame;
    this.task.finish({ state: "skipped", message }, { ok: false, error });
  }

  onFinish(settlement: Settlement): void {
    // Its slot stays empty until the group has heard, since a failure may cancel the job that is next.
    this.slots.pause();
    this.settlement = settlement;
    if (wentWrong(this.task)) this.blame = { job: this, error: settlement.ok ? undefined : settlement.error };
    if (this.#signal) unwatchSignal(this.#signal, this);
    this.#context = this.#dependencies = undefined;
    this.slots.release(this);
    this.pool.onFinish(this);
    if (this.#listeners) for (const listener of this.#listeners.splice(0)) listener(this);
    if (this.dependents && ended.push(this) === 1) {
      for (const job of ended) for (const dependent of job.dependents?.splice(0) ?? []) dependent.hearOf(job);
      ended.length = 0;
    }
    this.slots.resume();
  }
}
