import { counted } from "../base/text/units.js";
import { hasKey, ROOT } from "./format.js";
import type { TaskStep } from "./step.js";

/**
 * Erases the steps that a rollback of `step` may undo. Only two things prove that a recorded step is another task's: this
 * run has met it there, or the record has it below another key. A title or a position proves nothing, since "Item 1"
 * is another item once a list is reordered.
 */
export function eraseForRollback(step: TaskStep): void {
  const { run } = step;
  const met = metBelow([step]);
  run.hasRolledBack = true;
  if (!run.canWrite) {
    // Without the record in hand, only deleting it is safe.
    if (met.length > 0 || run.earlier.hasSteps) run.deleteAfterClose();
    return;
  }
  run.record.erase(step.key === undefined ? met : run.record.childrenOf(step.name).map(({ name }) => name));
  const count = run.record.erase([
    ...(step.key === undefined ? unmetNear(step) : []),
    ...unmetBeforeKey(step),
  ]);
  if (count > 0) {
    const advice = step.key === undefined ? " Give that task a key to avoid this." : "";
    run.print(
      `${counted(count, "step")} will run again, since the rollback of "${step.title}" may undo ${count === 1 ? "it" : "them"}.${advice}`,
    );
  }
}

/** The names of the uppermost keys that this run has met in or below these steps, and not since met elsewhere. */
function metBelow(steps: TaskStep[]): string[] {
  const names: string[] = [];
  for (const step of steps) {
    if (step.key === undefined)
      for (const child of step.children.withKeys.concat(step.formerChildren ?? [])) steps.push(child);
    else if (step.run.claims.get(step.name) === step) names.push(step.name);
  }
  return names;
}

/** What earlier runs and attempts did below the nearest key above `step`, and this one has yet to meet. */
function unmetNear(step: TaskStep): string[] {
  const { run, keyed } = step;
  const former: TaskStep[][] = [];
  for (let above = step.parent; above; above = above === keyed ? undefined : above.parent)
    former.push(above.formerChildren?.splice(0) ?? []);
  const names = metBelow(former.flat());
  if (!run.isFirstSearchOf(keyed ?? run)) return names;
  for (const { name } of run.record.stepsBelow(keyed?.name ?? ROOT)) {
    const claim = run.claims.get(name);
    if (!claim || (keyed && !claim.isBelow(keyed))) names.push(name);
  }
  return names;
}

/** A key that the record lacks may have been added to the script since. Its steps are then below a task with no key. */
function unmetBeforeKey({ run, keyed }: TaskStep): string[] {
  if (!keyed || keyed.earlierEntry) return [];
  const parentName = keyed.parent?.keyed?.name ?? ROOT;
  if (!run.isFirstSearchOf(parentName)) return [];
  return run.record
    .childrenOf(parentName)
    .flatMap((entry) => (hasKey(entry) ? [] : run.record.stepsBelow(entry.name)))
    .flatMap(({ name }) => (run.claims.has(name) ? [] : name));
}
