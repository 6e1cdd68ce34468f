import { hasSecrets } from "../base/text/mask.js";
import { counted } from "../base/text/units.js";
import { peek } from "../base/values.js";
import type { Step } from "../work/step-hook.js";
import type { TaskNode } from "../work/task.js";
import { nameForKey, nameForTitle, ROOT, type TaskEntry } from "./format.js";
import type { Run } from "./run.js";
import { decodeValue, type Encoded, encodeValue, holdsSecret } from "./values.js";

/** The step of a task that is in no run, but has one inside it. */
export class EnclosingStep implements Step {
  /** The runs inside this task whose records are still there. Its rollback undoes all of their steps. */
  innerRuns: Set<Run> | undefined;

  earlierResult(): { value: unknown } | undefined {
    return undefined;
  }

  onStart(): void {}

  checkRollback(): void {}

  onSuccess(_value: unknown): string | undefined {
    return undefined;
  }

  beforeRollback(): void {
    for (const run of this.innerRuns ?? []) run.eraseAll();
  }

  onFinish(): void {}
}

/** The tasks that one attempt of a task makes, or that the resumable function makes itself. */
export class Siblings {
  readonly parent: TaskStep | undefined;
  readonly attempt: number;
  nextPosition = 0;
  /** Kept between rollbacks, so that thousands of failing jobs do not each look through all the others. */
  unclaimed: TaskEntry[] | undefined;

  constructor(parent?: TaskStep, attempt = 0) {
    this.parent = parent;
    this.attempt = attempt;
  }
}

/** The step of a task in a run. Those with no key have one too, since they may be above a key and have a rollback. */
export class TaskStep extends EnclosingStep {
  readonly run: Run;
  /** What the record calls this task, in any run. */
  readonly name: string;
  readonly #siblings: Siblings;
  readonly #title: string;
  readonly #key: string | undefined;
  readonly #position: number | undefined;
  readonly #wasInRecord: boolean;
  /** Dropped at its finish, since the run keeps the step. */
  #task: TaskNode | undefined;
  #children: Siblings | undefined;

  constructor(run: Run, task: TaskNode, siblings: Siblings) {
    super();
    const { key } = task.plan;
    this.run = run;
    this.#task = task;
    this.#siblings = siblings;
    this.#title = task.title;
    this.#key = key;
    this.#position = key === undefined ? siblings.nextPosition++ : undefined;
    this.name = key === undefined ? nameForTitle(this.#parentName, task.title) : nameForKey(key);
    this.#wasInRecord = run.record.get(this.name) !== undefined;
    if (key === undefined && this.#wasInRecord) run.claims.set(this.name, this);
  }

  get parent(): TaskStep | undefined {
    return this.#siblings.parent;
  }

  get #parentName(): string {
    return this.parent?.name ?? ROOT;
  }

  /** The children of its task's attempt of this number. */
  childrenOf(attempt: number): Siblings {
    if (this.#children?.attempt !== attempt) this.#children = new Siblings(this, attempt);
    return this.#children;
  }

  override earlierResult(): { value: unknown } | undefined {
    const { run, name } = this;
    if (this.#key === undefined || run.isClosed) return undefined;
    run.assertLocked();
    const earlierUse = run.claims.get(name);
    if (earlierUse && !earlierUse.#retriedAncestors().some((ancestor) => this.#isBelow(ancestor)))
      throw new Error(`The key "${this.#key}" is used twice in one run, first for "${earlierUse.#title}"`);
    run.claims.set(name, this);

    const entry = run.record.get(name);
    if (!entry) return undefined;
    // A later rollback has to find it where it is now.
    if (entry.parent !== this.#parentName) this.#save(entry.value);
    if (entry.value === undefined) return undefined;
    // The keys below it will not be met. Another task that used one would be skipped for work that was not its own.
    for (const below of run.record.descendantsOf(name))
      if (!this.#currentClaim(below.name)) run.claims.set(below.name, this);
    return { value: decodeValue(entry.value) };
  }

  override onSuccess(value: unknown): string | undefined {
    if (this.#key === undefined || !this.run.canWrite) return undefined;
    let encoded: Encoded;
    try {
      encoded = encodeValue(value);
    } catch (error) {
      return `Not recorded, so it will run again on resuming: its value ${peek(error, "message")}`;
    }
    if (hasSecrets() && holdsSecret(encoded))
      return "Not recorded, so it will run again on resuming: its value holds a secret";
    this.#save(encoded);
    const problem = this.run.record.takeWriteError();
    return problem && `Not recorded, so this step and later ones will run again on resuming. ${problem}`;
  }

  override beforeRollback(): void {
    super.beforeRollback();
    const { run } = this;
    if (!run.canWrite) {
      // Without the record in hand, only deleting it is safe. A task that has no steps below it undoes none.
      if (run.record.childrenOf(this.name).length > 0) run.eraseAll();
      return;
    }
    // Tasks with one title share an entry, but the keys that this run has met are known to be below one of them.
    const isElsewhere = ({ name, position }: TaskEntry): boolean => {
      const claim = position === undefined ? this.#currentClaim(name) : undefined;
      return claim !== undefined && !claim.#isBelow(this);
    };
    run.record.eraseBelow(this.name, isElsewhere);
    let doubtful = 0;
    for (const name of this.#possibleOldNames()) doubtful += run.record.eraseBelow(name, isElsewhere);
    if (doubtful > 0)
      run.notice(
        `${counted(doubtful, "step")} will run again: the rollback of "${this.#title}" may undo what was done under another title`,
      );
  }

  override onFinish(): void {
    const task = this.#task as TaskNode;
    this.#task = undefined;
    this.run.onTaskFinish(this, task);
  }

  /** Writes its entry, after those of its ancestors that the record lacks. */
  #save(value: Encoded | undefined): void {
    const { run, name, parent } = this;
    if (parent) parent.#saveAsParent();
    run.record.set({ name, parent: this.#parentName, position: this.#position, value });
    run.claims.set(name, this);
  }

  #saveAsParent(): void {
    if (this.run.record.get(this.name)?.parent !== this.#parentName) this.#save(undefined);
  }

  /**
   * A title may change between runs or attempts, as one with the time in it does. So a task whose title is new may be
   * any recorded one that was due by now and has not been met.
   */
  #possibleOldNames(): string[] {
    const position = this.#position;
    if (position === undefined || this.#wasInRecord) return [];
    const { record } = this.run;
    const oldParents = this.parent ? this.parent.#possibleOldNames() : [];
    const sameTitle = oldParents
      .map((parent) => nameForTitle(parent, this.#title))
      .filter((name) => record.get(name));
    if (sameTitle.length > 0) return sameTitle;

    const siblings = this.#siblings;
    siblings.unclaimed ??= [this.#parentName, ...oldParents].flatMap((parent) => record.childrenOf(parent));
    siblings.unclaimed = siblings.unclaimed.filter(
      (entry) => entry.position !== undefined && !this.#currentClaim(entry.name),
    );
    return siblings.unclaimed
      .filter((entry) => (entry.position as number) <= position)
      .map(({ name }) => name);
  }

  /** The step that has this name in this run, unless it belongs to an attempt that has been followed by another. */
  #currentClaim(name: string): TaskStep | undefined {
    const claim = this.run.claims.get(name);
    return claim && claim.#retriedAncestors().length === 0 ? claim : undefined;
  }

  /** Its ancestors that have gone on from the attempt that made it to a later one. */
  #retriedAncestors(): TaskStep[] {
    const retried: TaskStep[] = [];
    for (let step: TaskStep = this; step.parent; step = step.parent)
      if (step.parent.#children !== step.#siblings) retried.push(step.parent);
    return retried;
  }

  #isBelow(ancestor: TaskStep): boolean {
    for (let step = this.parent; step; step = step.parent) if (step === ancestor) return true;
    return false;
  }
}
