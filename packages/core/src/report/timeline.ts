import { secretCount } from "../base/text/mask.js";
import { excuseIn, fatalAmong, showsLog, verdictOf, wasCaught } from "../events/outcome.js";
import { withoutSecrets } from "../events/text.js";
import type { FinalState, ProcessExit, RunEnd, TaskEvent, Verdict } from "../events/types.js";
import { placeInTime } from "./clock.js";
import { ownResult, type Result, type Totals } from "./results.js";
import { TimedTask } from "./timed-task.js";

/** Tasks past this many count in the totals only, unless they help to explain a failure. */
const MAX_TASKS = 60_000;
const MAX_LATE_TASKS = 5000;
/** Once finished tasks hold this many characters of log, each further one keeps only its very last line. */
const MAX_CHARACTERS = 2 ** 24;

export interface Timeline {
  roots: TimedTask[];
  /** In the order in which they finished. */
  tasks: TimedTask[];
  /** These count every task, also those that are not listed. */
  totals: Totals;
  verdict: Verdict;
  /** How the process ended, if the run was a whole process and that is known. */
  exit: ProcessExit | undefined;
  start: number;
  end: number;
  /** When the first task began that there was no room to list. */
  listedUntil: number;
}

/** Folds events into a tree of tasks, for every report that is made of finished ones. */
export class TimelineBuilder {
  /** The listed tasks that have finished, in that order. */
  readonly tasks: TimedTask[] = [];
  lastFailed: TimedTask | undefined;
  /** The listed tasks and the open ones, by their ids in events. */
  readonly byId = new Map<number, TimedTask>();
  readonly #roots: TimedTask[] = [];
  readonly #unlisted: Totals = {};
  /** Each kind has a limit of its own, so that allowed failures cannot crowd out the others. */
  readonly #lateTasks: Totals = {};
  /** The states of top-level tasks, with the latest last. */
  readonly #rootStates = new Set<FinalState>();
  /** Failures that reached the top but are not listed. */
  #unlistedFailures = 0;
  #count = 0;
  #resumedCount = 0;
  #order = 0;
  #characters = 0;
  #secretCount = secretCount();
  #listedUntil = Infinity;
  /** When the last top-level task that is not listed ended. */
  #unlistedEnd = -Infinity;

  get hasOpenTasks(): boolean {
    return this.byId.size > this.tasks.length;
  }

  verdict(runEnd: RunEnd): Verdict {
    return verdictOf([...this.#rootStates], runEnd);
  }

  /** Returns the event's task, unless that is unknown or has just ended without being listed. */
  add(event: TaskEvent): TimedTask | undefined {
    const order = ++this.#order;
    let task = this.byId.get(event.id);
    if (!task && (event.type === "queue" || event.type === "start")) {
      const parent = event.parentId === undefined ? undefined : this.byId.get(event.parentId);
      task = new TimedTask(++this.#count, parent, event, order);
      this.byId.set(event.id, task);
    }
    if (!task) return undefined;
    task.apply(event, order, this);
    if (event.type === "retry") {
      addTo(this.#unlisted, "handled", task.unlistedFailures);
      task.unlistedFailures = 0;
    }
    return event.type === "finish" ? this.#finish(task) : task;
  }

  /** The timeline so far, which is whole only while no task is open. Clean its text to mask the latest secrets. */
  build(runEnd?: RunEnd): Timeline {
    const { tasks } = this;
    const exit = typeof runEnd === "object" ? withoutSecrets(runEnd) : undefined;
    const roots = this.#roots.toSorted(byNumber);
    // Events are masked as they are emitted, but more secrets may have been registered since.
    if (this.#secretCount !== secretCount())
      for (const task of tasks) task.finish = withoutSecrets(task.finish);
    this.#secretCount = secretCount();
    const ends = roots.map(({ finish }) => finish);
    const fatal = fatalAmong(ends, exit);
    placeInTime(roots);
    let [start, end] = [Infinity, this.#unlistedEnd];
    for (const root of roots) {
      root.classify(wasCaught(root.finish, exit, fatal) ? "handled" : undefined);
      if (root.start === undefined) continue;
      start = Math.min(start, root.start);
      end = Math.max(end, root.start + root.finish.elapsedMs);
    }
    if (start === Infinity) start = end = roots[0]?.finish.time ?? exit?.time ?? Date.now();
    const totals = { ...this.#unlisted };
    addTo(totals, exit?.status === 0 ? "handled" : "failed", this.#unlistedFailures);
    for (const { result } of tasks) addTo(totals, result, 1);
    const verdict = this.verdict(runEnd);
    return { roots, tasks, totals, verdict, exit, start, end, listedUntil: this.#listedUntil };
  }

  #finish(task: TimedTask): TimedTask | undefined {
    const { finish, parent } = task;
    const result = ownResult(finish);
    const mayExplain = showsLog(finish) || task.isService;
    const isListed = this.#hasRoomFor(task, result, mayExplain);
    if (!parent) {
      const state = result === "allowed" ? "warned" : finish.state;
      this.#rootStates.delete(state);
      this.#rootStates.add(state);
    }
    if (isListed) this.#list(task, mayExplain);
    else this.#countOnly(task, result);
    const excuse = excuseIn(finish);
    if (excuse) addTo(this.#unlisted, excuse, task.unlistedFailures);
    else if (parent) parent.unlistedFailures += task.unlistedFailures;
    else this.#unlistedFailures += task.unlistedFailures;
    return isListed ? task : undefined;
  }

  #hasRoomFor({ number, children }: TimedTask, result: Result, mayExplain: boolean): boolean {
    // Tasks that an earlier run did are counted apart, so that they leave all the room to those that ran.
    if (result === "resumed") return ++this.#resumedCount <= MAX_TASKS;
    if (number - this.#resumedCount <= MAX_TASKS || children.length > 0) return true;
    return mayExplain && addTo(this.#lateTasks, result, 1) <= MAX_LATE_TASKS;
  }

  #list(task: TimedTask, keepsLines: boolean): void {
    const affordable = this.#characters < MAX_CHARACTERS ? Infinity : 1;
    task.keepLines(keepsLines ? affordable : 0);
    for (const line of task.lastLines) this.#characters += line.length;
    task.children.sort(byNumber);
    (task.parent?.children ?? this.#roots).push(task);
    this.tasks.push(task);
    if (task.finish.state === "failed") this.lastFailed = task;
  }

  #countOnly(task: TimedTask, result: Result): void {
    this.byId.delete(task.finish.id);
    this.#listedUntil = Math.min(this.#listedUntil, task.startedAt ?? Infinity);
    if (!task.parent) this.#unlistedEnd = task.finish.time;
    if (result === "failed") task.unlistedFailures++;
    else addTo(this.#unlisted, result, 1);
  }
}

/** Returns the new count. */
function addTo(totals: Totals, result: Result, count: number): number {
  const sum = (totals[result] ?? 0) + count;
  if (sum > 0) totals[result] = sum;
  return sum;
}

export function byNumber(a: TimedTask, b: TimedTask): number {
  return a.number - b.number;
}
