import { hasSecrets } from "../base/text/mask.js";
import { peek } from "../base/values.js";
import { wentWrong } from "../events/outcome.js";
import type { StepTracker } from "../work/step-hook.js";
import type { TaskNode } from "../work/task.js";
import { rejects } from "../work/types.js";
import { placeBelow } from "./earlier-runs.js";
import { nameForKey, nameForTitle, ROOT, type TaskEntry } from "./format.js";
import { eraseForRollback } from "./rollback.js";
import type { ResumableRun } from "./run.js";
import { decodeValue, type Encoded, encodeValue, holdsSecret } from "./values.js";

const NOT_RECORDED = "Not recorded, so it will run again on resuming";

/** The tasks that one attempt of a task makes, or that the resumable function makes itself. */
export class Siblings {
  nextPosition = 0;
  /** The uppermost steps among or below them that have met their keys. */
  readonly keys: TaskStep[] = [];
  /** The attempt's rollback has begun. Whatever ends below it from then on may be undone, and is not recorded. */
  isRolledBack = false;
}

/** The step of a task that is in a run. */
export const stepOf = (task: TaskNode | undefined): TaskStep | undefined =>
  task?.step as TaskStep | undefined;

/** The step of a task in a run. Those with no key have one too, since they may be above a key and have a rollback. */
export class TaskStep implements StepTracker {
  readonly run: ResumableRun;
  /** Its parent in the record. For a job of a group that was made elsewhere, that is the task that added it. */
  readonly parent: TaskStep | undefined;
  readonly parentName: string;
  /** What the record calls this task, in any run. */
  readonly name: string;
  readonly place: string;
  readonly title: string;
  readonly key: string | undefined;
  /** The nearest step with a key: this one, or one above it. */
  readonly keyed: TaskStep | undefined;
  /** What the record said of it before it was made. */
  readonly earlierEntry: TaskEntry | undefined;
  /** Those of its latest attempt. */
  #children: Siblings | undefined;
  /** The `keys` of its earlier attempts. */
  formerKeys: TaskStep[] | undefined;
  /** It is a header with jobs of another run, so its verdict says nothing of this one. */
  hasOthersJobs = false;
  /** Dropped at its finish, since the run keeps the step. */
  task: TaskNode | undefined;
  readonly #siblings: Siblings;
  readonly #position: number | undefined;
  /** No key or job is above it, so a later run is likely to have it too, whatever becomes of any list. */
  readonly #isInOutline: boolean;
  /** Its parent in the tree, if that is another, until a key is met in or below it. */
  #treeParent: TaskNode | undefined;
  /** A keyed step is complete once it and all the tasks below it have ended, which a job in another's group can delay. */
  #openTasks = 1;
  /** Its value, until it is complete. */
  #value: Encoded | undefined;
  /** Its function has done its work, as that of a canceled task may have. */
  #isDone = false;
  /** Why a later run must not skip it, even though it succeeds. */
  #undone: string | undefined;

  constructor(run: ResumableRun, task: TaskNode, parent: TaskStep | undefined, siblings: Siblings) {
    const { key, isJob, kind } = task.plan;
    this.run = run;
    this.task = task;
    this.parent = parent;
    this.parentName = parent?.name ?? ROOT;
    this.title = task.title;
    this.key = key;
    this.#siblings = siblings;
    this.#treeParent = task.parent === parent?.task ? undefined : task.parent;
    this.#isInOutline = key === undefined && !isJob && (parent ? parent.#isInOutline : kind !== "group");
    if (key === undefined) {
      this.#position = siblings.nextPosition++;
      this.name = nameForTitle(this.parentName, task.title);
      this.place = placeBelow(parent?.place ?? ROOT, this.#position);
      this.keyed = parent?.keyed;
    } else {
      this.name = this.place = nameForKey(key);
      this.keyed = this;
    }
    this.earlierEntry = run.record.get(this.name);
    if (parent?.keyed) parent.keyed.#openTasks++;
  }

  get children(): Siblings {
    this.#children ??= new Siblings();
    return this.#children;
  }

  isBelow(ancestor: TaskStep): boolean {
    for (let step = this.parent; step; step = step.parent) if (step === ancestor) return true;
    return false;
  }

  /** Its ancestors that have gone on from the attempt that made it to a later one. */
  retriedAncestors(): TaskStep[] {
    const retried: TaskStep[] = [];
    for (let step: TaskStep = this; step.parent; step = step.parent)
      if (step.parent.#children !== step.#siblings) retried.push(step.parent);
    return retried;
  }

  earlierResult(): { value: unknown } | undefined {
    const { run, name } = this;
    if (this.key === undefined) return undefined;
    run.assertUsable();
    if (run.isClosed) return undefined;
    const earlierUse = run.claims.get(name);
    if (earlierUse && !earlierUse.retriedAncestors().some((ancestor) => this.isBelow(ancestor)))
      throw new Error(`The key "${this.key}" is used twice in one run, first for "${earlierUse.title}"`);
    this.#showToRollbacks();
    run.claims.set(name, this);

    const entry = run.record.get(name);
    if (!entry) return undefined;
    // A later rollback has to find it where it is now.
    if (entry.parent !== this.parentName) this.#save(entry.value, entry.state);
    if (entry.value === undefined) return undefined;
    // The keys below it will not be met. Another task that used one would be skipped for work that was not its own.
    for (const below of run.record.descendantsOf(name)) run.claims.set(below.name, this);
    return { value: decodeValue(entry.value) };
  }

  onStart(): void {
    if (this.#children) this.formerKeys = this.#children.keys.concat(this.formerKeys ?? []);
    this.#children = this.#undone = undefined;
    if (this.key !== undefined) this.run.onStepStart(this);
  }

  beforeRollback(): void {
    if (this.children.isRolledBack) return;
    this.children.isRolledBack = true;
    eraseForRollback(this);
  }

  onSuccess(value: unknown): string | undefined {
    if (this.key === undefined || !this.run.canWrite || this.#children?.isRolledBack) return undefined;
    this.#isDone = true;
    if (this.#openTasks === 1) this.#checkStepsBelow();
    if (this.#undone) return `${NOT_RECORDED}: ${this.#undone}`;
    let encoded: Encoded;
    try {
      encoded = encodeValue(value);
    } catch (error) {
      return `${NOT_RECORDED}: its value ${peek(error, "message")}`;
    }
    if (hasSecrets() && holdsSecret(encoded)) return `${NOT_RECORDED}: its value holds a secret`;
    if (this.#openTasks > 1) this.#value = encoded;
    else this.#saveAsDone(encoded);
    const problem = this.run.record.file.takeWriteError();
    return problem && `Not recorded, so this step and later ones will run again on resuming. ${problem}`;
  }

  onFinish(): void {
    const task = this.task as TaskNode;
    const above = this.parent?.keyed;
    this.task = undefined;
    if (!rejects(task)) {
      if (task.state === "skipped" && this.run.record.get(this.name)?.value === undefined) this.#onSkip();
    } else if (!task.plan.allowFailure && !this.#isDone) {
      // The next run has to get at least this far.
      const hasBegun = wentWrong(task) && task.attemptCount > 0;
      if (hasBegun && this.key !== undefined) this.saveAsBegun();
      else if (hasBegun && this.#isInOutline) this.#saveState("failed");
      // Its failure goes to the task that made its group, and so does not fail the step that added it.
      if (above && stepOf(task.parent)?.keyed !== above) above.markUndone(`"${this.title}" did not finish`);
    }
    for (let step = this.keyed; step && --step.#openTasks === 0; step = step.parent?.keyed)
      step.#onComplete();
    this.run.onTaskFinish(this, task);
  }

  /** Keeps it out of the record, since some of its work has not been done. */
  markUndone(reason: string): void {
    this.#undone ??= reason;
  }

  saveAsBegun(): void {
    const entry = this.run.record.get(this.name);
    if (!entry || entry.state) this.#save(undefined);
  }

  #onSkip(): void {
    const { run, key, earlierEntry, parent } = this;
    const reason = `"${this.title}" was skipped`;
    const wasSkipped = key === undefined ? run.earlier.hasSkipped(this) : earlierEntry?.state === "skipped";
    if (!wasSkipped) run.newSkip ??= reason;
    // The skip of a part, such as an install that has nothing to do, is usual. Between two tries it may be a dry run.
    if (key !== undefined || run.earlier.hasSteps) parent?.keyed?.markUndone(reason);
    // A step that has once been begun is not one that always skips itself.
    if (key === undefined || !earlierEntry || wasSkipped) this.#saveState("skipped");
  }

  /** A function that returns early succeeds, but has not done what an earlier run knew to be below it. */
  #checkStepsBelow(): void {
    const { run, name } = this;
    if (run.record.hasChildren(name) && run.record.stepsBelow(name).some((entry) => run.isUnreached(entry)))
      this.markUndone("it did not reach all the steps that an earlier run began");
  }

  #onComplete(): void {
    if (this.#value !== undefined) {
      this.#checkStepsBelow();
      if (this.#undone) this.run.notRecordedCount++;
      else if (!hasSecrets() || !holdsSecret(this.#value)) this.#saveAsDone(this.#value);
      this.#value = undefined;
    }
    if (this.#undone) this.parent?.keyed?.markUndone(this.#undone);
  }

  /** Lets the rollbacks above it find it in this run. Throws if one of them could not do so in a later run. */
  #showToRollbacks(): void {
    let step: TaskStep | undefined = this;
    do {
      if (step.#treeParent) this.run.encloseIn(step.#treeParent, step);
      step.#treeParent = undefined;
      step.#siblings.keys.push(this);
      step = step.parent;
    } while (step && step.key === undefined);
  }

  #saveState(state: TaskEntry["state"]): void {
    if (this.run.record.get(this.name)?.state !== state) this.#save(undefined, state);
  }

  #saveAsDone(value: Encoded): void {
    this.run.hasRecordedStep = true;
    this.#save(value);
  }

  /** Writes its entry, after those of its ancestors that the record lacks. */
  #save(value: Encoded | undefined, state?: TaskEntry["state"]): void {
    const { record, canWrite } = this.run;
    if (!canWrite) return;
    for (let step: TaskStep | undefined = this; step; step = step.parent)
      if (step.#siblings.isRolledBack) return;
    const missing: TaskStep[] = [];
    for (let step = this.parent; step && !record.get(step.name); step = step.parent) missing.push(step);
    for (const step of missing.reverse())
      record.set({ name: step.name, parent: step.parentName, position: step.#position });
    record.set({ name: this.name, parent: this.parentName, position: this.#position, value, state });
  }
}
