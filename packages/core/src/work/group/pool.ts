import { abortError } from "../../base/errors/named.js";
import { lifetime } from "../../base/process/lifetime.js";
import { nextMicrotask } from "../../base/time.js";
import { ignore } from "../../base/values.js";
import type { Output } from "../../events/output.js";
import type { GroupOptions } from "../../types/group.js";
import type { Attempt } from "../attempt.js";
import { currentAttempt, currentTask, parentFor } from "../context.js";
import { join, leave } from "../join.js";
import { roots } from "../roots.js";
import { TaskNode } from "../task.js";
import {
  type Abort,
  type Body,
  cancelWith,
  type Outcome,
  type Place,
  SUCCEEDED,
  type Work,
} from "../types.js";
import { Unheard } from "../unheard.js";
import { type GroupError, groupError } from "./group-error.js";
import { Header, Moment } from "./header.js";
import { JobRun, type Terms } from "./job.js";
import { KeptLogs } from "./kept-logs.js";
import { Slots, type Ticket } from "./slots.js";

/** Something that adds jobs as it finds them, and holds the group open meanwhile. */
export interface Source extends Ticket {
  cancel(abort: Abort): void;
}

/** The jobs of one group. While it has any, it is work in its place: under its header, its parent or the process. */
export class Pool implements Work {
  readonly slots: Slots;
  readonly output: Output;
  /** Every job so far, for `results`. */
  readonly tasks: TaskNode[] = [];
  readonly unfinished = new Set<JobRun | Source>();
  /** The jobs that fail the group, in the order in which they ended. */
  readonly failures = new Set<JobRun>();
  /** Set by a cancel or by `failFast`: no more jobs begin. */
  stop: Abort | undefined;
  /** The program awaits `wait`. */
  isAwaited = false;
  /** The task that its latest jobs ran under, apart from the header. */
  owner: Attempt | undefined;
  readonly #home: Place;
  readonly #options: GroupOptions;
  readonly #keptLogs = new KeptLogs();
  #header: Header | undefined;
  /** Where it has joined, while it has jobs. */
  #place: Place | undefined;
  #left: Moment | undefined;
  #error: GroupError | undefined;
  #sourceFailure: Outcome | undefined;
  #unheard: Unheard | undefined;
  #flushes = 0;
  #isIdleCheckPending = false;
  readonly #whenIdle: (() => void)[] = [];
  readonly #whenClosed: (() => void)[] = [];

  constructor(home: Place, options: GroupOptions) {
    this.slots = new Slots(options.concurrency ?? Infinity);
    this.output = home.output;
    this.#home = home;
    this.#options = options;
  }

  /** With `hasSlot`, a job that has no dependencies begins whatever the limit. */
  add(title: string, body: Body, terms: Terms, hasSlot: boolean): JobRun {
    const task = new TaskNode(title, body, terms.plan, this.#open().parent?.task, terms.output);
    const job = new JobRun(this, task);
    this.tasks.push(task);
    this.unfinished.add(job);
    if (this.stop) job.cancel(this.stop);
    else job.enqueue(terms, hasSlot);
    return job;
  }

  addSource(source: Source): void {
    this.#open();
    this.#tellOfSources(true);
    this.unfinished.add(source);
    if (this.stop) source.cancel(this.stop);
  }

  removeSource(source: Source, ending: { error: unknown } | undefined): void {
    this.unfinished.delete(source);
    if (ending && !this.stop) this.#sourceFailure = { state: "failed", error: ending.error };
    this.#tellOfSources([...this.unfinished].some((ticket) => !(ticket instanceof JobRun)));
    this.#checkIdleSoon();
  }

  cancel(abort: Abort): void {
    this.stop ??= abort;
    this.slots.pause();
    for (const job of [...this.unfinished]) job.cancel(abort);
    this.slots.resume();
  }

  halt(reason: unknown): void {
    this.stop ??= { reason, cause: "exit", wait: "never" };
    this.slots.pause();
    for (const { task } of this.#jobs()) task.halt(reason);
    this.slots.resume();
    this.#leave(ignore);
  }

  attempts(): Attempt[] {
    return this.#jobs().flatMap(({ task }) => task.attempts());
  }

  startAwaited(): boolean {
    // There, a step must not overtake one that hangs.
    if (this.#options.failFast) return false;
    const queued = [...this.unfinished].filter(({ state }) => state === "queued");
    const isNeeded = (ticket: Ticket): boolean =>
      this.isAwaited || ticket.isAwaited || (ticket instanceof JobRun && ticket.dependents !== undefined);
    const ticket = queued.find(({ isAwaited }) => isAwaited) ?? queued.find(isNeeded);
    if (ticket) this.slots.admit(ticket);
    return ticket !== undefined;
  }

  /** How the group stands, leaving out its first `earlier` failures, which an earlier header has told. */
  verdict(earlier = 0): Outcome {
    if (this.#sourceFailure) return this.#sourceFailure;
    if (this.failures.size === earlier)
      return this.stop ? { state: "canceled", error: this.stop.reason } : SUCCEEDED;
    if (earlier > 0) return { state: "failed", error: groupError([...this.failures].slice(earlier)) };
    this.#error ??= groupError([...this.failures]);
    return { state: "failed", error: this.#error };
  }

  /** Calls back when no job is left and the header has ended. */
  whenClosed(then: () => void): void {
    this.#whenClosed.push(then);
    this.#checkIdleSoon();
  }

  onFinish(job: JobRun): void {
    const { task } = job;
    this.unfinished.delete(job);
    if (task.logs) this.#keptLogs.add(task.logs, task.state === "succeeded");
    // A missed deadline is a failure. Any other cancel of one job is not: that is how a helper job is stopped.
    if ((task.state === "failed" || job.isLate) && !task.plan.allowFailure) this.#noteFailure(job);
    if (task.output !== this.output) this.#flush(task.output);
    if (this.unfinished.size === 0) this.#checkIdleSoon();
  }

  /** Calls back once a job's last line is out and its promise may settle. */
  afterOutput(task: TaskNode, then: () => void): void {
    if (task.parent) {
      then();
      return;
    }
    // At the top level a job settles as a task does there: after its line, and not once the process is ending.
    nextMicrotask(() => {
      if (this.unfinished.size === 0) {
        this.#whenIdle.push(then);
        this.#checkIdleSoon();
      } else if (!roots().stopReason || currentTask()) {
        this.output.write();
        then();
      }
    });
  }

  #jobs(): JobRun[] {
    return [...this.unfinished].filter((ticket) => ticket instanceof JobRun);
  }

  #open(): Place {
    // What stopped the group is most likely what a clean-up is there to deal with.
    if (this.stop && this.unfinished.size === 0 && currentAttempt()?.cleanupOf) this.stop = undefined;
    this.#checkIdleSoon();
    if (this.#place) return this.#place;
    this.owner = parentFor(this.#home.parent);
    this.#sourceFailure = undefined;
    const { title, collapse } = this.#options;
    if (title !== undefined && !this.#header?.attempt) {
      const earlier = this.failures.size;
      const plan = { collapse, verdict: () => this.verdict(earlier) };
      this.#header = new Header(title, plan, { ...this.#home, parent: this.owner });
    }
    const place = { ...this.#home, parent: this.#header?.attempt ?? this.owner };
    this.#place = place;
    join(this, place);
    return place;
  }

  #tellOfSources(expectsMore: boolean): void {
    const task = this.#header?.task;
    task?.report({ type: "update", id: task.id, time: Date.now(), expectsMore });
  }

  #noteFailure(job: JobRun): void {
    const { title } = job.task;
    const failure = { title, error: job.blame?.error, isJob: true, isHeard: () => job.isHeard };
    this.failures.add(job);
    this.#error = undefined;
    if (this.owner) this.owner.children.noteFailure(failure);
    else if (!job.isHeard) {
      this.#unheard ??= new Unheard();
      this.#unheard.add(failure);
      lifetime().onExit(this.#pointOutUnheard);
    }
    if (this.#options.failFast && !this.stop) this.cancel(cancelWith(abortError(`${title} failed`)));
  }

  /** At the top level there is no row to warn on, and the program has until it exits. */
  readonly #pointOutUnheard = (): void => {
    const warning = this.#unheard?.warning();
    if (warning && this.output.isShown && !process.exitCode) this.output.notice(warning);
  };

  #flush(output: Output): void {
    const flushing = output.flush(this.output);
    if (!flushing) return;
    this.#flushes++;
    flushing.then(() => {
      this.#flushes--;
      this.#checkIdleSoon();
    });
  }

  /** Later, because synchronous jobs leave the group empty between one `go` and the next. */
  #checkIdleSoon(): void {
    if (this.#isIdleCheckPending) return;
    this.#isIdleCheckPending = true;
    nextMicrotask(() => {
      this.#isIdleCheckPending = false;
      if (this.unfinished.size > 0 || this.#flushes > 0) return;
      if ([...this.failures].every((job) => job.isHeard)) lifetime().offExit(this.#pointOutUnheard);
      const closers = this.#whenClosed.splice(0);
      const waiting = [...this.#whenIdle.splice(0), ...closers];
      const callBack = (): void => {
        for (const then of waiting) then();
      };
      const header = closers.length > 0 ? this.#header : undefined;
      this.#leave(header ? () => header.settled.after(callBack) : callBack);
      header?.task.release();
    });
  }

  /** Calls back once the output of its last jobs is flushed. */
  #leave(then: () => void): void {
    const place = this.#place;
    this.#place = undefined;
    if (place) {
      this.#left = new Moment();
      leave(this, place, this.#left.arrive);
    }
    if (this.#left) this.#left.after(then);
    else then();
  }
}
