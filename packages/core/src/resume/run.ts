import { builtin } from "../base/builtin.js";
import { lifetime } from "../base/process/lifetime.js";
import { secretCount } from "../base/text/mask.js";
import { counted } from "../base/text/units.js";
import { wentWrong } from "../events/outcome.js";
import { notice, printLine } from "../output/terminal/terminal.js";
import type { Attempt } from "../work/attempt.js";
import { deferred } from "../work/awaitable.js";
import { currentAttempt } from "../work/context.js";
import type { TaskNode } from "../work/task.js";
import { setClosingLine } from "./closing-lines.js";
import { EarlierRuns } from "./earlier-runs.js";
import { hasKey, ROOT, type TaskEntry } from "./format.js";
import { Lock, RENEW_MS } from "./lock.js";
import { StepRecord } from "./record.js";
import { deleteRecord } from "./record-file.js";
import { refusals, refuseRollback } from "./rollback.js";
import { Siblings, stepOf, TaskStep } from "./step.js";

/** A new secret means a search of the whole record. Each task pays for no more than this many entries of it. */
const ENTRIES_SEARCHED_PER_TASK = 100;

/** One call of `resumable`. It holds the lock and the record until its function and the tasks that it started have ended. */
export class ResumableRun {
  readonly path: string;
  readonly record: StepRecord;
  readonly earlier: EarlierRuns;
  /** The attempt that called `resumable`. */
  readonly caller: Attempt | undefined = currentAttempt();
  /** By name in the record, the step that has that key in this run. */
  readonly claims: Map<string, TaskStep> = new Map();
  readonly #closing = deferred<void>();
  readonly closed: Promise<void> = this.#closing.promise;
  isClosed = false;
  hasRecordedStep = false;
  notRecordedCount = 0;
  /** Tells of the first skip of a task that no earlier run has skipped. */
  newSkip: string | undefined;
  readonly #id: string;
  readonly #lock: Lock;
  /** The tasks that may have no rollback while the record is there. */
  readonly #enclosing: Set<TaskNode>;
  readonly #timer: NodeJS.Timeout;
  readonly #topLevel = new Siblings();
  #stopWatchingCaller: (() => void) | undefined;
  /** `abandoned`: its caller was stopped, and went on without it. */
  #fnState: "running" | "resolved" | "rejected" | "abandoned" = "running";
  /** Handles, headers and services are not counted, since they may last as long as the process. */
  #unfinishedCount = 0;
  /** Its tasks whose failure no other of its tasks could catch. */
  readonly #direct = new Set<TaskStep>();
  readonly #wentWrong = new Set<TaskStep>();
  /** The keyed steps that have begun since the record last named one that is under way. */
  readonly #begun: TaskStep[] = [];
  #namedAsBegun: TaskStep | undefined;
  readonly #searched = new Set<unknown>();
  #isShown = true;
  #secretCount = 0;
  #tasksSinceSearch = 0;

  constructor(id: string, path: string, lock: Lock, around: Set<TaskNode>) {
    this.record = new StepRecord(path);
    this.earlier = new EarlierRuns(this.record);
    this.#id = id;
    this.path = path;
    this.#lock = lock;
    this.#enclosing = around;
    this.#eraseNewSecrets();
    const tick = (): void => {
      lock.renew();
      this.#eraseNewSecrets();
    };
    this.#timer = builtin("node:timers").setInterval(tick, RENEW_MS).unref();
    // After the open tasks have been ended.
    lifetime().lastOnExit(this.#close);
    if (this.caller?.isClosed) this.#onCallerEnd();
    else this.#stopWatchingCaller = this.caller?.beforeEnd(this.#onCallerEnd);
  }

  get canWrite(): boolean {
    return !this.isClosed && !this.#lock.isLost;
  }

  get isAbandoned(): boolean {
    return this.#fnState === "abandoned";
  }

  /** Throws if a step that began now could run beside the same step of another run. */
  assertUsable(): void {
    if (this.isAbandoned) throw new Error(`The task around this run of "${this.#id}" has been stopped`);
    if (!this.isClosed && this.#lock.isLost)
      throw new Error(`Another run of "${this.#id}" took over while this one did not respond`);
  }

  /** `caller` is the step in whose function the task is made, if that is not the resumable function itself. */
  addStep(task: TaskNode, caller: TaskStep | undefined): TaskStep | undefined {
    if (this.isClosed && !this.isAbandoned) return undefined;
    const above = stepOf(task.parent);
    const home = above?.run === this ? above : undefined;
    const isInGroup = task.parent?.plan.kind === "group";
    // The record leaves out a header that is in none of its tasks, since next time another run may open it.
    const parent = parentInRecord(task, isInGroup && !home?.parent ? undefined : home, caller);
    const siblings =
      task.plan.kind === "group" && !parent ? new Siblings() : (parent?.children ?? this.#topLevel);
    const step = new TaskStep(this, task, parent, siblings);
    if (isInGroup && above && !home) above.hasOthersJobs = true;
    if (!home) this.#isShown = task.output.display !== undefined;
    if (!home || (this.#direct.has(home) && task.parent?.openEnded === "handle")) this.#direct.add(step);
    if (!task.openEnded && !task.service) this.#unfinishedCount++;
    if (step.key === undefined) this.earlier.onReached(step);
    if (++this.#tasksSinceSearch * ENTRIES_SEARCHED_PER_TASK >= this.record.size) this.#eraseNewSecrets();
    return step;
  }

  /** For a step whose parent in the tree is not its parent in the record. */
  encloseIn(treeParent: TaskNode | undefined, step: TaskStep): void {
    for (let task = treeParent; task; task = task.parent) {
      const outer = stepOf(task);
      if (outer && step.isBelow(outer)) return;
      if (task.plan.kind === "group") continue;
      const refusal = `"${task.title}" cannot have a rollback while other tasks add steps to its group, since a later run could not find them. Make the group outside it.`;
      refuseRollback(task, this.path, refusal);
      this.#enclosing.add(task);
    }
  }

  /**
   * Keeps one step that is under way in the record, so that after a kill the next run knows that work is left.
   * Writing every one would double the cost of a step.
   */
  onStepStart(step: TaskStep): void {
    this.#begun.push(step);
    this.#nameOneAsBegun();
  }

  onTaskFinish(step: TaskStep, task: TaskNode): void {
    if (step === this.#namedAsBegun) this.#nameOneAsBegun();
    if (this.#direct.delete(step) && !step.hasOthersJobs) {
      // A job counts against its group's header until the header has ended, and has its own verdict.
      const header = stepOf(task.parent);
      if (!wentWrong(task) || task.plan.allowFailure) this.#wentWrong.delete(step);
      else this.#wentWrong.add(header && this.#direct.has(header) ? header : step);
    }
    if (!task.openEnded && !task.service) this.#unfinishedCount--;
    this.#closeIfDone();
  }

  onFunctionEnd(state: "resolved" | "rejected"): void {
    // If its caller was stopped, that fails whatever the function returns, and a retry must find the record.
    if (!this.isAbandoned) this.#fnState = this.#isCallerStopped ? "rejected" : state;
    this.#closeIfDone();
  }

  /** Whether it is a step that an earlier run did or began, and that this one has not met. */
  isUnreached(entry: TaskEntry): boolean {
    return hasKey(entry) && entry.state !== "skipped" && !this.claims.has(entry.name);
  }

  /** Lets thousands of rollbacks search one part of the record only once. */
  isFirstSearchOf(part: unknown): boolean {
    const isFirst = !this.#searched.has(part);
    this.#searched.add(part);
    return isFirst;
  }

  /** For a rollback that comes when the run is over, as that of a handle may. */
  deleteAfterClose(): void {
    if (!builtin("node:fs").existsSync(this.path)) return;
    const lock = new Lock(this.path);
    try {
      if (lock.tryAcquire().length > 0) throw new Error("another run is using it");
      deleteRecord(this.path);
      this.#printLast(`A rollback has undone steps of "${this.#id}", so its next run starts over.`);
    } catch (error) {
      notice(`a rollback undoes the steps in ${this.path}, so delete it. It could not be deleted now`, error);
    }
    lock.release();
  }

  /** Prints a line, unless the run's tasks print nothing either. */
  print(text: string): void {
    if (this.#isShown) printLine(text);
  }

  #printLast(text: string | undefined): void {
    setClosingLine(this.path, this.#isShown ? text : undefined);
  }

  get #isCallerStopped(): boolean {
    const { caller } = this;
    // A timer can outlive the task that set it up. What it starts then has nothing to do with that task.
    return caller?.children.abort !== undefined && (!caller.task.hasEnded || caller.isAbandoned);
  }

  /** A retry must not be refused because the function of the last attempt is still running. */
  readonly #onCallerEnd = (): void => {
    if (!this.#isCallerStopped) return;
    this.#fnState = "abandoned";
    this.#closeIfDone();
  };

  #nameOneAsBegun(): void {
    while (!this.#namedAsBegun?.task && this.#begun.length > 0) {
      this.#namedAsBegun = this.#begun.pop();
      if (this.#namedAsBegun?.task) this.#namedAsBegun.saveAsBegun();
    }
  }

  /** A value can become a secret after it was stored, as in `secret(await wrap("Log in", logIn, { key }))`. */
  #eraseNewSecrets(): void {
    if (secretCount() === this.#secretCount || !this.canWrite) return;
    this.#secretCount = secretCount();
    this.#tasksSinceSearch = 0;
    const count = this.record.eraseSecrets();
    if (count > 0)
      this.print(`${counted(count, "step")} will run again on resuming, since a secret cannot be stored.`);
  }

  #closeIfDone(): void {
    if (this.#fnState !== "running" && this.#unfinishedCount === 0) this.#close();
  }

  /** What shows that a run which has succeeded did not finish the work of the earlier ones. */
  #workLeft(): string | undefined {
    if (!this.earlier.hasSteps) return undefined;
    if (this.newSkip) return this.newSkip;
    // Tasks with no key come and go, so those count only if the run has done no step either.
    const hasStoppedShort =
      (this.earlier.hasUnreachedStop && !this.hasRecordedStep) ||
      this.record.descendantsOf(ROOT).some((entry) => this.isUnreached(entry));
    return hasStoppedShort ? "this run did not reach all the work of an earlier one" : undefined;
  }

  readonly #close = (): void => {
    if (this.isClosed) return;
    this.#eraseNewSecrets();
    const hasLock = !this.#lock.isLost;
    // The failure of a job in another's group is made good by a later attempt of the task that added it.
    const hasFailures = [...this.#wentWrong].some((step) => step.retriedAncestors().length === 0);
    const hasSucceeded = this.#fnState === "resolved" && this.#unfinishedCount === 0 && !hasFailures;
    const workLeft = hasSucceeded ? this.#workLeft() : undefined;
    const isFinished = hasSucceeded && !workLeft;
    if (workLeft) stepOf(this.caller?.task)?.keyed?.markUndone(workLeft);
    this.isClosed = true;
    builtin("node:timers").clearInterval(this.#timer);
    lifetime().offExit(this.#close);
    this.#stopWatchingCaller?.();
    const count = this.record.file.close(hasLock && !isFinished);
    if (hasLock && count === 0) this.#deleteRecord();
    this.#lock.release();
    this.#closing.resolve();
    if (this.notRecordedCount > 0 && !isFinished)
      this.print(
        `${counted(this.notRecordedCount, "step")} will run again, because of added jobs that are not done.`,
      );
    this.#printLast(this.#closingLine(count, hasSucceeded, workLeft));
  };

  #closingLine(count: number, hasSucceeded: boolean, workLeft: string | undefined): string | undefined {
    const done = `${counted(count, "step")} of "${this.#id}" ${count === 1 ? "is" : "are"} done`;
    if (count > 0 && workLeft)
      return `${done}, and the record is kept, since ${workLeft}. Run it again to resume. To start over, pass fresh: true or delete ${this.path}`;
    if (count > 0) return `${done}. Run it again to resume.`;
    // An early return can look just like the end, so an earlier record never goes without a word.
    return hasSucceeded && this.earlier.hasSteps
      ? `"${this.#id}" is finished, so its next run starts over.`
      : undefined;
  }

  #deleteRecord(): void {
    try {
      deleteRecord(this.path);
      for (const task of this.#enclosing) refusals().get(task)?.delete(this.path);
    } catch (error) {
      notice(`cannot delete ${this.path}, so the next run would skip its steps`, error);
    }
  }
}

/** A rollback undoes the jobs that its task added to a group made elsewhere, so the record has those below that task. */
function parentInRecord(
  task: TaskNode,
  home: TaskStep | undefined,
  caller: TaskStep | undefined,
): TaskStep | undefined {
  const isDetached = !task.parent && !task.plan.isJob;
  if (task.openEnded || isDetached) return home;
  let adder = caller;
  while (adder && !adder.task) adder = adder.parent;
  return !adder || home === adder || home?.isBelow(adder) ? home : adder;
}
