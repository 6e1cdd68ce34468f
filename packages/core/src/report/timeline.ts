import { cleanLine } from "../base/text/clean.js";
import { hasSecrets, mask } from "../base/text/mask.js";
import { showsLog } from "../events/outcome.js";
import { withoutSecrets } from "../events/text.js";
import type { FinalState, FinishEvent, QueueEvent, StartEvent, TaskEvent } from "../events/types.js";
import type { Plugin } from "../types/task.js";
import { setBlockingTime } from "./analysis.js";
import { classify, excuseBelow, ownResult } from "./classify.js";
import { placeInTime } from "./clock.js";
import { LastLines } from "./last-lines.js";
import type { Result, Totals } from "./results.js";
import type { TimedTask } from "./timed-task.js";

/** Tasks past this many count in the totals only, unless they help to explain a failure. */
const MAX_TASKS = 60_000;
const MAX_LATE_TASKS = 5000;
const MAX_WARNINGS = 5;

/** From best to worst. */
const VERDICTS: FinalState[] = ["skipped", "succeeded", "warned", "canceled", "failed"];

export interface Timeline {
  roots: TimedTask[];
  /** In the order in which they finished. */
  tasks: TimedTask[];
  /** These count every task, also those that are not listed. */
  totals: Totals;
  /** The worst state of any top-level task. */
  verdict: FinalState;
  start: number;
  end: number;
}

interface OpenTask extends Omit<TimedTask, "finish"> {
  /** Failures below it that are not listed. Whether they stand is known only when it ends. */
  unlistedFailures: number;
}

/** Folds events into a tree of finished tasks. */
export class TimelineBuilder {
  readonly #open = new Map<number, OpenTask>();
  readonly #roots: TimedTask[] = [];
  readonly #tasks: TimedTask[] = [];
  readonly #lastLines = new LastLines();
  readonly #unlisted: Totals = {};
  /** Each kind has a limit of its own, so that allowed failures cannot crowd out the others. */
  readonly #lateTasks: Totals = {};
  #verdict: FinalState = "skipped";
  #count = 0;
  #resumedCount = 0;
  #order = 0;
  /** When the last top-level task that is not listed ended. */
  #unlistedEnd = -Infinity;

  /** Whether there has been work, and all of it has ended. */
  get isComplete(): boolean {
    return this.#count > 0 && this.#open.size === 0;
  }

  get verdict(): FinalState {
    return this.#verdict;
  }

  /** Returns the task if the event ends it and it will be listed. */
  add(event: TaskEvent): TimedTask | undefined {
    const isIntroduction = event.type === "queue" || event.type === "start";
    const task = this.#open.get(event.id) ?? (isIntroduction ? this.#introduce(event) : undefined);
    if (!task) return undefined;
    switch (event.type) {
      case "start":
        task.startedAt = event.time;
        task.startOrder = ++this.#order;
        task.isService = event.service === true;
        break;
      case "log":
        this.#lastLines.add(event.id, event.message);
        break;
      case "warn":
        if (task.warnings.length < MAX_WARNINGS) task.warnings.push(cleanLine(event.message, false));
        break;
      case "progress":
        task.progress = event;
        break;
      case "stage":
        task.progress = undefined;
        break;
      case "update":
        if (event.ready !== undefined)
          task.ready ??= { ms: Math.max(0, event.time - (task.startedAt ?? 0)), order: ++this.#order };
        break;
      case "retry":
        task.progress = undefined;
        task.retryOrder = ++this.#order;
        addTo(this.#unlisted, "handled", task.unlistedFailures);
        task.unlistedFailures = 0;
        break;
      case "finish":
        return this.#finish(task, event);
    }
    return undefined;
  }

  /** The timeline so far, without any secret that is known by now. It is whole only while `isComplete`. */
  build(): Timeline {
    const roots = this.#roots.toSorted(byNumber);
    if (hasSecrets()) this.#tasks.forEach(maskLateSecrets);
    placeInTime(roots);
    let [start, end] = [Infinity, this.#unlistedEnd];
    for (const root of roots) {
      classify(root);
      setBlockingTime(root);
      if (root.start === undefined) continue;
      start = Math.min(start, root.start);
      end = Math.max(end, root.start + root.finish.elapsedMs);
    }
    if (start === Infinity) start = end = roots[0]?.finish.time ?? 0;
    const totals = { ...this.#unlisted };
    for (const { result } of this.#tasks) addTo(totals, result, 1);
    return { roots, tasks: this.#tasks, totals, verdict: this.#verdict, start, end };
  }

  #introduce({ id, parentId, collapse }: QueueEvent | StartEvent): OpenTask {
    const task: OpenTask = {
      number: ++this.#count,
      title: "",
      parent: parentId === undefined ? undefined : (this.#open.get(parentId) as TimedTask | undefined),
      children: [],
      collapses: collapse === true,
      isService: false,
      warnings: [],
      lastLines: [],
      progress: undefined,
      startedAt: undefined,
      startOrder: 0,
      endOrder: 0,
      retryOrder: 0,
      ready: undefined,
      start: undefined,
      blockingMs: 0,
      blockingEndOrder: 0,
      result: "skipped",
      isExcused: false,
      evidence: undefined,
      unlistedFailures: 0,
    };
    this.#open.set(id, task);
    return task;
  }

  #finish(open: OpenTask, finish: FinishEvent): TimedTask | undefined {
    const result = ownResult(finish);
    const mayExplain = showsLog(finish) || open.isService;
    const isListed = this.#hasRoomFor(open, result, mayExplain);
    if (isListed && mayExplain) open.lastLines = this.#lastLines.take(finish.id);
    this.#lastLines.forget(finish.id);
    this.#open.delete(finish.id);
    if (!open.parent) {
      const state = result === "allowed" ? "warned" : finish.state;
      if (VERDICTS.indexOf(state) > VERDICTS.indexOf(this.#verdict)) this.#verdict = state;
      if (!isListed) this.#unlistedEnd = finish.time;
    }
    if (!isListed && result === "failed") open.unlistedFailures++;
    else if (!isListed) addTo(this.#unlisted, result, 1);
    this.#passOnUnlistedFailures(open, finish);
    if (!isListed) return undefined;

    const title = cleanLine(finish.title, false);
    const task: TimedTask = Object.assign(open, { title, endOrder: ++this.#order, finish });
    task.children.sort(byNumber);
    (task.parent?.children ?? this.#roots).push(task);
    this.#tasks.push(task);
    return task;
  }

  #hasRoomFor({ number, children }: OpenTask, result: Result, mayExplain: boolean): boolean {
    // Tasks that an earlier run did are counted apart, so that they leave all the room to those that ran.
    if (result === "resumed") return ++this.#resumedCount <= MAX_TASKS;
    if (number - this.#resumedCount <= MAX_TASKS || children.length > 0) return true;
    return mayExplain && addTo(this.#lateTasks, result, 1) <= MAX_LATE_TASKS;
  }

  #passOnUnlistedFailures({ parent, unlistedFailures }: OpenTask, finish: FinishEvent): void {
    const excuse = excuseBelow(finish);
    if (parent && !excuse) (parent as TimedTask & OpenTask).unlistedFailures += unlistedFailures;
    else addTo(this.#unlisted, excuse ?? "failed", unlistedFailures);
  }
}

/** Returns the new count. */
function addTo(totals: Totals, result: Result, count: number): number {
  const sum = (totals[result] ?? 0) + count;
  if (sum > 0) totals[result] = sum;
  return sum;
}

function byNumber(a: TimedTask, b: TimedTask): number {
  return a.number - b.number;
}

/** Events are masked as they are emitted, but more secrets may have been registered since. */
function maskLateSecrets(task: TimedTask): void {
  task.finish = withoutSecrets(task.finish);
  task.progress = withoutSecrets(task.progress);
  task.title = cleanLine(task.finish.title, false);
  task.warnings = task.warnings.map(mask);
  task.lastLines = task.lastLines.map(mask);
}

/** A plugin that calls `report` each time all the work that it has seen has ended, with the work since the last. */
export function timelinePlugin(name: string, report: (timeline: Timeline) => void): Plugin {
  let builder = new TimelineBuilder();
  return {
    name,
    handle: (event) => void builder.add(event),
    flush() {
      if (!builder.isComplete) return;
      const timeline = builder.build();
      builder = new TimelineBuilder();
      report(timeline);
    },
  };
}
