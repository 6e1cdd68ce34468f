import { cleanLine, clipLine, copyString, dropOverwritten, splitLines } from "../base/text/clean.js";
import { Tail } from "../base/text/tail.js";
import { type Excuse, excuseIn, explainsStop, onlyPassesErrorOn, showsLog } from "../events/outcome.js";
import type { Fields, FinishEvent, ProgressEvent, StartEvent, TaskEvent } from "../events/types.js";
import type { WaitCause } from "./html/data.js";
import type { HeldLists } from "./html/task-lists.js";
import { ownResult, type Result } from "./results.js";
import { readableStart } from "./text.js";
import type { TimelineBuilder } from "./timeline.js";

const MAX_LINES = 10;
const MAX_WARNINGS = 5;
/** Bounds the memory of a task that retries for ever. */
const MAX_WAITS = 1000;
/** One task hands over to the next within this time, so anything shorter before a start is no wait. */
const HANDOVER_MS = 10;

type Introduction = Extract<TaskEvent, { type: "queue" | "start" }>;

/** A time in which a task could not go on, by the times of events. */
export interface WaitPeriod {
  from: number;
  ms: number;
  cause: WaitCause;
  /** A dependency's `number`, or a limit's name. */
  subject?: number | string | undefined;
}

/**
 * A task, as the reports know it from its events. An "order" is an event's position among all events, which tells
 * apart those whose times are equal.
 */
export class TimedTask {
  /** Counts the tasks from 1, in the order in which they appeared. */
  readonly number: number;
  readonly parent: TimedTask | undefined;
  /** Those that have finished, and are listed. */
  readonly children: TimedTask[] = [];
  readonly introduction: Introduction;
  readonly isService: boolean;
  readonly isHeader: boolean;
  /** Reports see a task only once it has this. */
  finish!: FinishEvent;
  readonly warnings: string[] = [];
  /** Kept only if they may explain a failure. They are not cleaned yet, so that a later secret is still found in them. */
  lastLines: string[] = [];
  /** How far it had got. */
  progress: ProgressEvent | undefined;
  readonly waits: WaitPeriod[] = [];
  /** What let it start or be skipped, and later go on: a dependency, a slot's or a limit's holder, an awaited job. */
  unblocks: { by: TimedTask; order: number; time: number }[] | undefined;
  /** A sibling's failure canceled it, so that its own length decided nothing. */
  wasCutShort = false;
  /** What only the page shows of it. */
  lists: HeldLists | undefined;
  fields: Fields | undefined;
  /** Failures below it that are not listed. Whether they stand is known only when it ends. */
  unlistedFailures = 0;

  /** The time of its `start` event. Absent for a task that never ran. */
  startedAt: number | undefined;
  readonly firstOrder: number;
  startOrder = 0;
  endOrder = Infinity;
  /** When a service became ready: the time since its start, and the order. */
  ready: { ms: number; order: number } | undefined;

  // The rest depends on the tasks around it, and is set when the timeline is built.

  /** Its start on a clock that never steps, where the task ends `finish.elapsedMs` later. */
  start: number | undefined;
  /**
   * For how long the run could have been waiting for it, and the order at which that ended. It is the whole
   * task, except that nothing waits for a service, or the tasks inside one, once it is ready.
   */
  blockingMs = 0;
  blockingEndOrder = 0;
  result: Result = "skipped";
  /** Whether its end made no difference to the run's, because a task above it went on or tried again. */
  isExcused = false;
  /** Why its log explains the run although it did not fail: it hung, or it is a service whose user failed. */
  evidence: "hung" | "service" | undefined;

  /** Children that ended before its last `retry` event belong to an earlier attempt. */
  #retryOrder = 0;
  #messages: Tail | undefined;
  /** Its `ms` is the most that it can last. */
  #wait: WaitPeriod | undefined;

  constructor(number: number, parent: TimedTask | undefined, introduction: Introduction, order: number) {
    this.firstOrder = order;
    this.number = number;
    this.parent = parent;
    this.introduction = introduction;
    this.isService = introduction.service === true;
    this.isHeader = introduction.kind === "group";
  }

  get title(): string {
    return cleanLine(this.finish.title, false);
  }

  /** Whether it failed, and the failure reached the top. */
  get isStandingFailure(): boolean {
    return this.result === "failed" || this.result === "inherited";
  }

  apply(event: TaskEvent, order: number, others: TimelineBuilder): void {
    const { time } = event;
    switch (event.type) {
      case "queue":
        this.#wait = { from: time, ms: Infinity, cause: "slot" };
        break;
      case "start":
        this.#endWait(time, others);
        this.#noteUnblock(this.#blockerAtStart(event, others), order, time);
        this.startedAt = time;
        this.startOrder = order;
        break;
      case "log":
        this.#messages ??= new Tail(MAX_LINES);
        this.#messages.push(event.message);
        break;
      case "warn":
        if (this.warnings.length < MAX_WARNINGS) this.warnings.push(cleanLine(event.message, false));
        break;
      case "progress":
        this.progress = event;
        break;
      case "stage":
        this.progress = undefined;
        break;
      case "update":
        if (event.ready !== undefined)
          this.ready ??= { ms: Math.max(0, time - (this.startedAt ?? 0)), order };
        if (event.unblockedBy !== undefined)
          this.#noteUnblock(others.byId.get(event.unblockedBy), order, time);
        if (event.waitingFor !== undefined) this.#endWait(time, others);
        if (event.waitingFor)
          this.#wait = { from: time, ms: Infinity, cause: "limit", subject: event.waitingFor };
        break;
      case "retry":
        this.#endWait(time, others);
        this.#wait = { from: time, ms: event.delayMs, cause: "retry" };
        this.#retryOrder = order;
        this.progress = undefined;
        break;
      case "finish":
        this.#endWait(time, others);
        this.finish = event;
        this.endOrder = order;
        if (event.state === "skipped" && this.startedAt === undefined)
          this.#noteUnblock(this.#blocker(others), order, time);
        this.wasCutShort = event.state === "canceled" && this.#directlyFollows(others.lastFailed, time);
    }
  }

  /** Lets go of its log, but for the last `count` lines. */
  keepLines(count: number): void {
    const lines = count > 0 && this.#messages?.newest().flatMap(splitLines);
    if (lines) this.lastLines = lines.slice(-Math.min(count, MAX_LINES)).map(shorten);
    this.#messages = undefined;
  }

  /** Sets `result`, `isExcused` and `evidence` on it and on everything below it. */
  classify(excuse: Excuse | undefined): void {
    const { finish, children } = this;
    for (const child of children)
      child.classify(child.endOrder < this.#retryOrder ? "handled" : (excuseIn(finish) ?? excuse));
    const hasFailureBelow = children.some((child) => child.isStandingFailure);
    this.result = ownResult(finish);
    if (this.result === "failed")
      this.result = excuse ?? (onlyPassesErrorOn(finish, hasFailureBelow) ? "inherited" : "failed");
    this.isExcused = excuse !== undefined;
    this.evidence = excuse || finish.state === "failed" ? undefined : this.#evidence();
  }

  #evidence(): TimedTask["evidence"] {
    const { finish, isService, parent, children, lastLines } = this;
    // `await using` stops a service just before its parent throws, too early for the service's own event to say so.
    if (!showsLog(finish) && !(isService && parent && showsLog(parent.finish))) return undefined;
    const hasHungBelow = children.some((child) => child.finish.evidence && !child.isService);
    if (!explainsStop(lastLines.length > 0, isService, hasHungBelow)) return undefined;
    return isService ? "service" : "hung";
  }

  #blockerAtStart({ unblockedBy, time }: StartEvent, others: TimelineBuilder): TimedTask | undefined {
    if (this.introduction.type === "start") return undefined;
    const holder = unblockedBy === undefined ? undefined : others.byId.get(unblockedBy);
    if (holder?.startOrder) return this.#blocker(others, holder);
    // Older recordings do not name the holder. It is the sibling that has just ended, unless a rate made the task wait.
    const hasQueued = this.waits.some(({ cause }) => cause !== "dependency");
    const lastEnded = others.tasks.at(-1);
    return hasQueued && this.#directlyFollows(lastEnded, time) ? lastEnded : this.#blocker(others);
  }

  /** Of `holder` and its finished dependencies, the one that ended last, if that was after this task appeared. */
  #blocker(others: TimelineBuilder, holder?: TimedTask): TimedTask | undefined {
    const dependency = this.#dependencies(others).findLast(({ endOrder }) => endOrder < Infinity);
    const last = holder && holder.endOrder > (dependency?.endOrder ?? 0) ? holder : dependency;
    return last && last.endOrder > this.firstOrder ? last : undefined;
  }

  /** In the order in which they ended, with those that are open last. */
  #dependencies(others: TimelineBuilder): TimedTask[] {
    const dependencies = this.introduction.after?.flatMap((id) => others.byId.get(id) ?? []) ?? [];
    return dependencies.sort((a, b) => a.endOrder - b.endOrder);
  }

  #directlyFollows(other: TimedTask | undefined, time: number): boolean {
    if (!other || other.parent !== this.parent) return false;
    return Math.abs(time - other.finish.time) < HANDOVER_MS;
  }

  #noteUnblock(by: TimedTask | undefined, order: number, time: number): void {
    if (!by) return;
    this.unblocks ??= [];
    if (this.unblocks.length < MAX_WAITS) this.unblocks.push({ by, order, time });
  }

  #endWait(time: number, others: TimelineBuilder): void {
    const wait = this.#wait;
    if (!wait) return;
    this.#wait = undefined;
    const { after } = this.introduction;
    let { from } = wait;
    // A queued job waits for its dependencies first, and only then for a slot.
    if (wait.cause === "slot" && after?.length) {
      const listed = this.#dependencies(others);
      const last = listed.find(({ finish }) => !finish) ?? listed[after.length - 1];
      // One that has not finished, or is not listed, is taken to last for the whole wait.
      from = Math.max(from, Math.min(last?.finish?.time ?? time, time));
      this.#addWait({ from: wait.from, ms: from - wait.from, cause: "dependency", subject: last?.number });
    }
    this.#addWait({ ...wait, from, ms: Math.min(wait.ms, time - from) });
  }

  #addWait(wait: WaitPeriod): void {
    if (wait.ms < (this.startedAt === undefined ? HANDOVER_MS : 1)) return;
    // Once the list is full, the time still counts in the total.
    const alike = this.waits.length >= MAX_WAITS && this.waits.findLast(({ cause }) => cause === wait.cause);
    if (alike) alike.ms += wait.ms;
    else this.waits.push(wait);
  }
}

export function ran(task: TimedTask): task is TimedTask & { start: number } {
  return task.start !== undefined;
}

/** Whether the run could have been waiting for it: it ran, and not only inside a service that was ready. */
export function isBlocking(task: TimedTask): task is TimedTask & { start: number } {
  return ran(task) && task.startOrder < task.blockingEndOrder;
}

function shorten(text: string): string {
  const line = dropOverwritten(text);
  const start = readableStart(line);
  return copyString(clipLine(start, line.length - start.length));
}
