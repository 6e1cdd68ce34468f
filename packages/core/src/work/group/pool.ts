import { deriveScope, type Scope } from "../../api/scope.js";
import { abortError } from "../../base/errors/named.js";
import { IdTable } from "../../base/id-table.js";
import { lifetime } from "../../base/process/lifetime.js";
import { ignore } from "../../base/values.js";
import type { GroupOptions, JobOptions } from "../../types/group.js";
import type { Defaults } from "../../types/options.js";
import type { Summary } from "../../types/task.js";
import { currentActivity, currentTask } from "../task/context.js";
import { type Digest, summaryOf } from "../task/ledger.js";
import type { Abort, Member } from "../task/members.js";
import { TaskNode } from "../task/node.js";
import { type Outcome, SUCCEEDED } from "../task/outcome.js";
import { traitsOf } from "../task/place.js";
import type { Place } from "../task/tie.js";
import { Anchor } from "./anchor.js";
import { Backlog } from "./backlog.js";
import { type Failure, type GroupError, groupError } from "./group-error.js";
import { type JobEnd, JobHandle, type JobSource } from "./job.js";
import { JobRun, type JobSpec, keepContext, type Pool } from "./job-run.js";
import { Slots } from "./slots.js";

/** The jobs of one group, and what has gone wrong among them. */
export class JobPool implements Pool, Member {
  readonly slots: Slots;
  readonly scope: Scope;
  readonly #options: GroupOptions;
  readonly #defaults: Defaults;
  readonly #anchor: Anchor;
  /** Each job's node, and once it has ended, only its digest. */
  readonly #records: (TaskNode | Digest)[] = [];
  readonly #unfinished = new IdTable<JobRun>();
  #backlog: Backlog | undefined;
  readonly #failures: Failure[] = [];
  #error: GroupError | undefined;
  /** Set by a cancel or by `failFast`: no more jobs begin. */
  #stop: Abort | undefined;
  #flushes = 0;
  readonly #whenIdle: (() => void)[] = [];
  readonly #whenClosed: (() => void)[] = [];
  #idleCheckPending = false;

  constructor(place: Place, options: GroupOptions, defaults: Defaults) {
    this.slots = new Slots(options.concurrency ?? Infinity);
    this.scope = place.scope;
    this.#options = options;
    this.#defaults = defaults;
    this.#anchor = new Anchor(place, options.title, () => {
      const earlier = this.#failures.length;
      return () => this.verdict(earlier);
    });
  }

  get isEmpty(): boolean {
    return this.#unfinished.size === 0 && !this.#backlog?.count;
  }

  get hasParent(): boolean {
    return this.#anchor.hasParent;
  }

  /** Why the group was stopped, if it was. */
  get stop(): Abort | undefined {
    return this.#stop;
  }

  specOf(bodyAt: JobSpec["bodyAt"], options: JobOptions | undefined, onEnd?: JobSpec["onEnd"]): JobSpec {
    const after = options?.after?.length
      ? options.after.map((job) => JobHandle.sourceOf(job) as JobSource)
      : undefined;
    const defaults = this.#defaults;
    const traits = traitsOf(options, defaults);
    traits.labels = this.#options.labels;
    traits.allowed = options?.allowFailure;
    traits.after = after?.map(({ node }) => node.id);
    const scope = deriveScope(this.scope, undefined, options);
    // A copy, since the options are read when the job begins.
    return {
      bodyAt,
      options: options && { ...options },
      defaults,
      scope,
      traits,
      after,
      onEnd,
      context: undefined,
    };
  }

  add(title: string, spec: JobSpec, index: number): JobRun {
    // What stopped the group is most likely what a clean-up is there to deal with.
    if (this.#stop && this.isEmpty && currentActivity()?.isCleanup) this.#stop = undefined;
    const owner = this.#anchor.hold(this);
    this.#checkIdleSoon();
    this.#makeBacklog();
    const job = this.admit(new TaskNode(title, owner?.node, spec.scope, spec.traits), spec, index);
    if (this.#stop) job.cancel(this.#stop);
    else job.enqueue();
    return job;
  }

  /** As `add` for each title, for a caller that does not need the jobs. */
  addAll(titles: readonly string[], spec: JobSpec): void {
    // Otherwise something can happen to a job while it waits, or a listener is owed its event.
    const canPutOff = spec.scope.isOnlyDrawn && !spec.after && !spec.options?.signal;
    for (let index = 0; index < titles.length; index++) {
      if (canPutOff && index > 0 && !this.#stop && !this.slots.isFree) {
        this.#putOff(titles, spec, index);
        return;
      }
      this.add(titles[index] as string, spec, index);
    }
  }

  admit(node: TaskNode, spec: JobSpec, index: number): JobRun {
    const job = new JobRun(this, node, spec, index, this.#records.length);
    this.#unfinished.add(job);
    this.#records.push(node);
    return job;
  }

  summaries(): Summary[] {
    this.#makeBacklog();
    return this.#records.map((record) => summaryOf(record instanceof TaskNode ? record.summary() : record));
  }

  cancel(abort: Abort): void {
    this.#stop ??= abort;
    this.#makeBacklog();
    this.slots.batch(() => {
      for (const job of this.#unfinished.values()) job.cancel(abort);
    });
  }

  halt(reason: unknown): void {
    this.#stop ??= { reason, urgent: true };
    this.#makeBacklog();
    this.slots.batch(() => {
      for (const job of this.#unfinished.values()) job.halt(reason);
    });
    this.#anchor.letGo(ignore);
  }

  /** How the group stands, leaving out its first `earlier` failures, which an earlier header has told. */
  verdict(earlier = 0): Outcome {
    if (this.#failures.length === earlier)
      return this.#stop ? { state: "canceled", error: this.#stop.reason } : SUCCEEDED;
    if (earlier > 0) return { state: "failed", error: groupError(this.#failures.slice(earlier)) };
    this.#error ??= groupError(this.#failures);
    return { state: "failed", error: this.#error };
  }

  /** Calls back when no job is left and the header has ended. */
  whenClosed(then: () => void): void {
    this.#whenClosed.push(then);
    this.#checkIdleSoon();
  }

  callingJob(): JobRun | undefined {
    for (let node = currentActivity()?.node; node; node = node.parent) {
      const job = this.#unfinished.get(node.id);
      if (job) return job;
    }
    return undefined;
  }

  onFinish(job: JobRun, { blame }: JobEnd): void {
    const { node } = job;
    this.#unfinished.delete(job);
    this.#records[job.position] = node.digest();
    if (node.state === "failed" && !job.allowFailure) {
      this.#failures.push({ title: node.title, error: blame?.error });
      this.#error = undefined;
      if (this.#options.failFast && !this.#stop) this.#failFast(node.title);
    }
    if (node.scope !== this.scope) this.#flush(node.scope);
    if (!this.isEmpty) return;
    this.#backlog = undefined;
    this.#checkIdleSoon();
  }

  afterOutput(node: TaskNode, then: () => void): void {
    if (node.parent) {
      then();
      return;
    }
    // At the top level a job settles as a task does there: after its line, and not once a signal is ending the process.
    queueMicrotask(() => {
      if (this.isEmpty) {
        this.#whenIdle.push(then);
        this.#checkIdleSoon();
      } else if (!lifetime().stopReason || currentTask()) {
        this.scope.flushRenderer();
        then();
      }
    });
  }

  #putOff(titles: readonly string[], spec: JobSpec, from: number): void {
    this.#makeBacklog();
    const backlog = new Backlog(this, spec, this.#anchor.hold(this)?.node, titles, from);
    this.#backlog = backlog;
    keepContext(spec);
    spec.scope.showWaiting(backlog);
    this.slots.add(backlog);
  }

  /** Comes before anything that adds a job or goes through them all, so that they stay in order. */
  #makeBacklog(): void {
    this.#backlog?.makeAll();
    this.#backlog = undefined;
  }

  #flush(scope: Scope): void {
    const flushing = scope.flush(this.scope);
    if (!flushing) return;
    this.#flushes++;
    flushing.then(() => {
      this.#flushes--;
      this.#checkIdleSoon();
    });
  }

  #failFast(title: string): void {
    const abort = { reason: abortError(`${title} failed`), urgent: false };
    this.#stop = abort;
    // Last, so that the failed job's dependents are skipped, which says more than canceled.
    this.slots.last(() => this.cancel(abort));
  }

  /** Later, because synchronous jobs leave the group empty between one `go` and the next. */
  #checkIdleSoon(): void {
    if (this.#idleCheckPending) return;
    this.#idleCheckPending = true;
    queueMicrotask(() => {
      this.#idleCheckPending = false;
      if (!this.isEmpty || this.#flushes > 0) return;
      const closers = this.#whenClosed.splice(0);
      const waiting = [...this.#whenIdle.splice(0), ...closers];
      const callBack = (): void => {
        for (const then of waiting) then();
      };
      if (closers.length > 0) this.#anchor.close(callBack);
      else this.#anchor.letGo(callBack);
    });
  }
}
