import { builtin } from "../base/builtin.js";
import { lifetime } from "../base/process/lifetime.js";
import { hasSecrets, masking } from "../base/text/mask.js";
import { counted } from "../base/text/units.js";
import { wentWrong } from "../events/outcome.js";
import { notice } from "../output/terminal/notice.js";
import type { TaskNode } from "../work/task.js";
import { ROOT } from "./format.js";
import { Lock, RENEW_MS } from "./lock.js";
import { StepRecord } from "./record.js";
import { deleteRecord } from "./record-file.js";
import { EnclosingStep, Siblings, TaskStep } from "./step.js";

/** A new secret means a search of the whole record. Each task pays for no more than this many entries of it. */
const ENTRIES_SEARCHED_PER_TASK = 100;

/** One call of `resumable`. It holds the lock and the record until its function and the tasks that it started have ended. */
export class Run {
  readonly record: StepRecord;
  /** By name in the record, the step that is that task in this run. */
  readonly claims: Map<string, TaskStep> = new Map();
  isClosed = false;
  readonly #id: string;
  readonly #path: string;
  readonly #lock: Lock;
  readonly #onClose: () => void;
  readonly #timer: NodeJS.Timeout;
  readonly #topLevel = new Siblings();
  /** The tasks above the call. */
  readonly #enclosing = new Set<EnclosingStep>();
  /** Its own tasks that end by themselves, with the jobs of its own groups. */
  readonly #unfinished = new Set<TaskStep>();
  /** Its own handles, headers and services. These may last as long as the process, so the run does not wait for them. */
  readonly #lasting = new Set<TaskStep>();
  readonly #wentWrong = new Set<TaskStep>();
  #fnState: "running" | "resolved" | "rejected" = "running";
  #isShown = true;
  #secretCount = 0;
  #tasksSinceSearch = 0;

  constructor(id: string, path: string, lock: Lock, onClose: () => void) {
    this.record = new StepRecord(path, notice);
    this.#id = id;
    this.#path = path;
    this.#lock = lock;
    this.#onClose = onClose;
    this.#eraseNewSecrets();
    this.#timer = builtin("node:timers")
      .setInterval(() => {
        lock.renew();
        this.#eraseNewSecrets();
      }, RENEW_MS)
      .unref();
    lifetime().onExit(this.#closeLast);
  }

  get canWrite(): boolean {
    return !this.isClosed && !this.#lock.isLost;
  }

  assertLocked(): void {
    if (this.#lock.isLost)
      throw new Error(`Another run of "${this.#id}" took over while this one did not respond`);
  }

  /** Notes that the run is inside `task`, so that a rollback there or above erases the record. */
  encloseIn(task: TaskNode | undefined): void {
    for (let outer = task; outer; outer = outer.parent) {
      outer.step ??= new EnclosingStep();
      const step = outer.step as EnclosingStep;
      step.innerRuns ??= new Set();
      step.innerRuns.add(this);
      this.#enclosing.add(step);
    }
  }

  /** `parent` is absent for a task that the function starts itself. */
  addStep(task: TaskNode, parent: TaskStep | undefined): TaskStep | undefined {
    if (this.isClosed) return undefined;
    const step = new TaskStep(
      this,
      task,
      parent?.childrenOf(task.parent?.attemptCount ?? 0) ?? this.#topLevel,
    );
    if (!parent) {
      this.encloseIn(task.parent);
      this.#isShown = task.output.display !== undefined;
    }
    if (task.lasting) {
      if (!parent) this.#lasting.add(step);
    } else if (!parent || (this.#lasting.has(parent) && task.parent?.lasting === "handle")) {
      this.#unfinished.add(step);
    }
    if (++this.#tasksSinceSearch * ENTRIES_SEARCHED_PER_TASK >= this.record.size) this.#eraseNewSecrets();
    return step;
  }

  onTaskFinish(step: TaskStep, task: TaskNode): void {
    if (!this.#unfinished.delete(step) && !this.#lasting.delete(step)) return;
    // A job counts against its group's header until the header has ended, and has its own verdict.
    if (wentWrong(task) && !task.plan.allowFailure) this.#wentWrong.add(step.parent ?? step);
    else this.#wentWrong.delete(step);
    this.#closeIfDone();
  }

  onFunctionEnd(state: "resolved" | "rejected"): void {
    this.#fnState = state;
    this.#closeIfDone();
  }

  /** For a rollback that undoes the whole run, which may be over by then. */
  eraseAll(): void {
    if (this.canWrite) {
      this.record.eraseBelow(ROOT, () => false);
      return;
    }
    if (!builtin("node:fs").existsSync(this.#path)) return;
    try {
      const lock = Lock.tryAcquire(this.#path);
      if (!(lock instanceof Lock)) throw new Error("another run is using it");
      try {
        deleteRecord(this.#path);
      } finally {
        lock.release();
      }
      this.notice(`a rollback undoes the steps of "${this.#id}", so running it again starts over`);
    } catch (error) {
      notice(
        `a rollback undoes the steps in ${this.#path}, so delete it. It could not be deleted now`,
        error,
      );
    }
  }

  /** Prints a line, unless the run's tasks print nothing either. */
  notice(text: string): void {
    if (this.#isShown) notice(text);
  }

  /** A value can become a secret after it was stored, as in `secret(await wrap("Log in", logIn, { key }))`. */
  #eraseNewSecrets(): void {
    const secretCount = hasSecrets() ? (masking().masker?.values.size ?? 0) : 0;
    if (secretCount === this.#secretCount || !this.canWrite) return;
    this.#secretCount = secretCount;
    this.#tasksSinceSearch = 0;
    const count = this.record.eraseSecrets();
    if (count > 0)
      this.notice(`${counted(count, "step")} will run again on resuming, since a secret cannot be stored`);
  }

  #closeIfDone(): void {
    if (this.#fnState !== "running" && this.#unfinished.size === 0) this.#close();
  }

  /** An exit hook that another adds runs after all the rest, and so after the last rows of the tasks. */
  readonly #closeLast = (): void => lifetime().onExit(() => this.#close());

  #close(): void {
    if (this.isClosed) return;
    this.#eraseNewSecrets();
    const hasLock = !this.#lock.isLost;
    const isComplete = this.#fnState === "resolved" && this.#wentWrong.size + this.#unfinished.size === 0;
    this.isClosed = true;
    builtin("node:timers").clearInterval(this.#timer);
    lifetime().offExit(this.#closeLast);
    const count = this.record.close(hasLock && !isComplete);
    if (hasLock && count === 0) this.#deleteRecord();
    this.#lock.release();
    this.#onClose();
    if (count > 0)
      this.notice(
        `${counted(count, "step")} of "${this.#id}" ${count === 1 ? "is" : "are"} done. Run it again to resume.`,
      );
  }

  #deleteRecord(): void {
    try {
      deleteRecord(this.#path);
      for (const step of this.#enclosing) step.innerRuns?.delete(this);
    } catch (error) {
      notice(`cannot delete ${this.#path}, so the next run would skip its steps`, error);
    }
  }
}
