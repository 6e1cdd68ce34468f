import { errorText } from "../../base/errors/describe.js";
import { excuseIn, explainsStop, onlyPassesErrorOn } from "../../events/outcome.js";
import type { ErrorInfo, FinishEvent, ProgressEvent, StageEvent } from "../../events/types.js";
import type { Look } from "../style/look.js";
import type { Titled } from "../views/parts.js";
import type { TaskModel } from "./task.js";

/** How many different errors a list keeps, and how many tasks for each. */
export const MAX_NAMED = 10;
export const MAX_LOG_LINES = 5;
/** An annotation has room for more of a failed task's lines than a recap has. */
const MAX_FAILED_LINES = 10;
const MAX_EVIDENCE = 5;

/** What a recap or an annotation says of a task. It is a copy, so that a list that is kept long holds no tree. */
export interface RecapTask extends Titled {
  finish: FinishEvent;
  stage: StageEvent | undefined;
  progress: ProgressEvent | undefined;
  isService: boolean;
  /** As they were logged. */
  lastLines: string[];
  /** The steps below it that were still running when it timed out or was stopped. */
  hung: RecapTask[];
  /** Where on the screen its explanation begins. */
  printed: { line: number };
}

/** The tasks that failed with one error: the first few, and how many there are. */
interface SameError {
  tasks: RecapTask[];
  count: number;
}

/** What went wrong at and below a task. Its size is bounded, so each addition takes constant time. */
export class FailureList {
  readonly byError = new Map<string, SameError>();
  /** Steps that hung, and services whose user failed. */
  readonly evidence: RecapTask[] = [];
  /** The task whose deadline or signal stopped the steps that hung. Only its row gives the reason. */
  canceled: RecapTask | undefined;
  failedCount = 0;
  hungCount = 0;

  /** How many tasks failed or hung. */
  get size(): number {
    return this.failedCount + this.hungCount;
  }

  /** Every task that it names. */
  get tasks(): RecapTask[] {
    return [...this.byError.values()]
      .flatMap(({ tasks }) => tasks)
      .concat(this.evidence, this.canceled ?? []);
  }

  addFailure(task: RecapTask): void {
    const { error, hint } = task.finish;
    this.failedCount++;
    this.#addSame(`${error && errorText(error)}\n${hint}`, { tasks: [task], count: 1 });
  }

  addEvidence(task: RecapTask): void {
    if (!task.isService) this.hungCount++;
    this.#keepEvidence(task);
  }

  addAll(other: FailureList): void {
    this.failedCount += other.failedCount;
    this.hungCount += other.hungCount;
    this.canceled ??= other.canceled;
    for (const [key, same] of other.byError) this.#addSame(key, same);
    for (const task of other.evidence) this.#keepEvidence(task);
  }

  #addSame(key: string, { tasks, count }: SameError): void {
    const same = this.byError.get(key);
    if (same) {
      same.count += count;
      same.tasks.push(...tasks.slice(0, MAX_NAMED - same.tasks.length));
    } else if (this.byError.size < MAX_NAMED) this.byError.set(key, { tasks: [...tasks], count });
  }

  /** Services are stopped last, so each kind has room of its own. */
  #keepEvidence(task: RecapTask): void {
    const alike = this.evidence.filter(({ isService }) => isService === task.isService);
    if (alike.length < MAX_EVIDENCE) this.evidence.push(task);
  }
}

/** Gets failures that go no further: they have reached the top and `stand`, or a task has got over them. */
export type FailureListener = (
  failures: FailureList,
  stand: boolean,
  finish: FinishEvent,
  look: Look,
) => void;

/**
 * Passes a finished task's failures, and its own, up to its parent, or returns them if it has none. Those under a task
 * that got over them end there.
 */
export function passFailuresUp(task: TaskModel): FailureList | undefined {
  const { parent, look, failures: below } = task;
  if (!below && !task.showsLog) return undefined;
  const finish = task.finish as FinishEvent;
  const excuse = excuseIn(finish);
  task.failures = undefined;
  if (excuse === "handled" && below) look.onFailuresEnd?.(below, false, finish, look);
  if (excuse === "handled" && !task.showsLog) return undefined;

  const standing = excuse === "handled" ? undefined : below;
  const failures = (excuse !== "allowed" && parent?.failures) || new FailureList();
  const copy = (each: TaskModel, error?: ErrorInfo): RecapTask => ({
    ...titlesOf(each),
    finish: { ...(each.finish as FinishEvent), error },
    stage: each.stage,
    progress: each.progress,
    isService: each.isService,
    lastLines: each.logs?.newest(error ? MAX_FAILED_LINES : MAX_LOG_LINES) ?? [],
    hung: (each === task && standing?.evidence.filter(({ isService }) => !isService)) || [],
    printed: each.printed,
  });
  if (standing) failures.addAll(standing);
  if (finish.state === "failed") {
    const { error } = finish;
    const hasFailureBelow = Boolean(standing?.failedCount);
    if (!onlyPassesErrorOn(finish, hasFailureBelow))
      failures.addFailure(copy(task, hasFailureBelow ? error : error && { ...error, repeated: false }));
  } else if (finish.message && standing?.hungCount) failures.canceled = copy(task);
  else if (isEvidence(task, below)) failures.addEvidence(copy(task));
  for (const service of task.stoppedServices ?? []) failures.addEvidence(copy(service));

  if (parent && excuse !== "allowed") parent.failures = failures;
  else look.onFailuresEnd?.(failures, excuse !== "allowed", finish, look);
  return parent || excuse === "allowed" ? undefined : failures;
}

/** Whether a task's own lines are shown to explain the run. */
export function isEvidence(task: TaskModel, below = task.failures): boolean {
  return task.showsLog && explainsStop(task.logs !== undefined, task.isService, Boolean(below?.hungCount));
}

function titlesOf({ title, parent }: Titled): Titled {
  return { title, parent: parent && titlesOf(parent) };
}
