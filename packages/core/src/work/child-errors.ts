import { ThrownSet } from "../base/errors/thrown-set.js";
import type { Output } from "../types/output.js";
import type { TaskNode } from "./task.js";

/** The errors that tasks below one task have reported, so that each is printed once and not again at every ancestor. */
export interface ChildErrors {
  /** Log files and plugins get the events of every child, so for them all of these are repeats. */
  reported: ThrownSet;
  /** Those that a child drew on another stream or renderer, or not at all. The task's own renderer has not shown them. */
  shownElsewhere: ThrownSet | undefined;
}

/** Records that a child of `parent` has reported `errors` to `output`. */
export function noteChildErrors(parent: TaskNode | undefined, errors: unknown[], output: Output): void {
  if (!parent) return;
  parent.childErrors ??= { reported: new ThrownSet(), shownElsewhere: undefined };
  const known = parent.childErrors;
  for (const error of errors) known.reported.add(error);
  if (output.display === parent.output.display) return;
  known.shownElsewhere ??= new ThrownSet();
  for (const error of errors) known.shownElsewhere.add(error);
}
