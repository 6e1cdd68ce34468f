import type { StepTracker } from "../work/step-hook.js";
import type { TaskNode } from "../work/task.js";
import type { Settlement } from "../work/types.js";

/**
 * The step of a task that has recorded steps below it in the tree, but not in their record: it is around `resumable`,
 * or its group takes jobs from elsewhere. It may have no rollback, since in a later run that could not find them.
 */
export class EnclosingStep implements StepTracker {
  /** By the path of each record that has such steps, why a rollback is refused. */
  refusals: Map<string, string> | undefined;

  checkRollback(): void {
    const [refusal] = this.refusals?.values() ?? [];
    if (refusal) throw new Error(refusal);
  }

  earlierResult(): { value: unknown } | undefined {
    return undefined;
  }

  onStart(): void {}

  beforeRollback(): void {}

  onSuccess(_value: unknown): string | undefined {
    return undefined;
  }

  onFinish(_settlement: Settlement): void {}
}

/** The tasks that have such steps of one record. */
export class Enclosure {
  readonly #recordPath: string;
  readonly #steps = new Set<EnclosingStep>();

  constructor(recordPath: string) {
    this.#recordPath = recordPath;
  }

  /** Throws `refusal` now if the task has a rollback, and otherwise when it registers one. */
  add(task: TaskNode, refusal: string): void {
    if (task.attempt?.hasRollback) throw new Error(refusal);
    if (!task.step) task.followWith(new EnclosingStep());
    const step = task.step as EnclosingStep;
    step.refusals ??= new Map();
    if (!step.refusals.has(this.#recordPath)) step.refusals.set(this.#recordPath, refusal);
    this.#steps.add(step);
  }

  onRecordDeleted(): void {
    for (const step of this.#steps) step.refusals?.delete(this.#recordPath);
  }
}
