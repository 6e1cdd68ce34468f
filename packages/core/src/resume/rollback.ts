import { shared } from "../base/shared.js";
import { counted } from "../base/text/units.js";
import type { TaskNode } from "../work/task.js";
import { ROOT } from "./format.js";
import type { TaskStep } from "./step.js";

type Named = { name: string };

/**
 * The tasks that have recorded steps below them in the tree, but not in the record: they are around `resumable`, or
 * their group takes jobs from elsewhere. They may have no rollback, since in a later run that could not find the steps.
 * Each has the words for that, by the path of the record.
 */
export const refusals: () => WeakMap<TaskNode, Map<string, string>> = shared("refusals", () => new WeakMap());

/** Throws `refusal` now if the task has a rollback, and otherwise when it registers one. */
export function refuseRollback(task: TaskNode, recordPath: string, refusal: string): void {
  if (task.attempt?.hasRollback) throw new Error(refusal);
  const byPath = refusals().get(task) ?? new Map<string, string>();
  if (!byPath.has(recordPath)) refusals().set(task, byPath.set(recordPath, refusal));
}

/**
 * Erases the steps that a rollback of `step` may undo. Only two things prove that a recorded step is another task's: this
 * run has met it there, or the record has it below another key. A title or a position proves nothing, since "Item 1"
 * is another item once a list is reordered.
 */
export function eraseForRollback(step: TaskStep): void {
  const { run } = step;
  const isKeyed = step.key !== undefined;
  const met = (isKeyed ? [step] : step.children.keys.concat(step.formerKeys ?? [])).filter(hasItsKey);
  if (!run.canWrite) {
    // Without the record in hand, only deleting it is safe.
    if (met.length > 0 || run.earlier.hasSteps) run.deleteAfterClose();
    return;
  }
  run.record.erase(isKeyed ? run.record.descendantsOf(step.name, () => false) : met);
  const count = run.record.erase([...(isKeyed ? [] : unmetNear(step)), ...unmetBeforeKey(step)]);
  if (count === 0) return;
  const advice = isKeyed ? "" : " Give that task a key to avoid this.";
  run.print(
    `${counted(count, "step")} will run again, since the rollback of "${step.title}" may undo ${count === 1 ? "it" : "them"}.${advice}`,
  );
}

/** False once this run has met the key elsewhere. */
const hasItsKey = (step: TaskStep): boolean => step.run.claims.get(step.name) === step;

/** What earlier runs and attempts did below the nearest key above `step`, and this one has yet to meet. */
function unmetNear({ run, keyed, parent }: TaskStep): Named[] {
  let found: Named[] = [];
  for (let above = parent; above; above = above === keyed ? undefined : above.parent)
    found = found.concat(above.formerKeys?.splice(0).filter(hasItsKey) ?? []);
  if (!run.isFirstSearchOf(keyed ?? run)) return found;
  for (const entry of run.record.stepsBelow(keyed?.name ?? ROOT)) {
    const claim = run.claims.get(entry.name);
    if (!claim || (keyed && !claim.isBelow(keyed))) found.push(entry);
  }
  return found;
}

/** A key that the record lacks may have been added to the script since. Its steps are then below a task with no key. */
function unmetBeforeKey({ run, keyed }: TaskStep): Named[] {
  if (!keyed || keyed.earlierEntry) return [];
  const above = keyed.parent?.keyed?.name ?? ROOT;
  if (!run.isFirstSearchOf(above)) return [];
  return run.record.stepsBelow(above).filter(({ name, parent }) => parent !== above && !run.claims.has(name));
}
