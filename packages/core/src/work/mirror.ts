import { describeError, reviveError } from "../base/errors/describe.js";
import { CUT_SHORT, DEFAULT_ABORT_MESSAGE } from "../base/errors/named.js";
import { mergeFields } from "../base/text/format.js";
import type { RecordedEvent } from "../events/decode.js";
import { callsForEvidence } from "../events/outcome.js";
import { noteShownOn } from "../events/shown.js";
import type { ErrorInfo, FinishEvent, QueueEvent, StartEvent, TaskEvent } from "../events/types.js";
import type { Output } from "../types/output.js";
import { MAX_DEPTH, TaskNode } from "./task.js";
import { isPassedDown } from "./task-events.js";

/** How many finished tasks keep their local id, for the `after` of jobs that come later. */
const REMEMBERED = 10_000;

interface MirroredTask {
  key: string;
  task: TaskNode;
  parent: MirroredTask | undefined;
  children: Set<MirroredTask>;
  startedAt: number | undefined;
}

export type Ending = {
  /** How running tasks end. One that never started is always canceled. */
  state: "failed" | "canceled";
  /** The reason that they show. */
  error: unknown;
};

/** Local tasks that follow recorded ones. Whatever comes in, what goes out is a well-formed stream of events. */
export class Mirror {
  /** The error of the last top-level task that failed. It has been shown, so throwing it prints nothing more. */
  error: Error | undefined;
  /** How the merged root ended, once it has. */
  rootEnd: FinishEvent | undefined;
  /** The other process exited in the middle of a task. */
  wasCutShort = false;
  readonly #parent: TaskNode | undefined;
  readonly #output: Output;
  readonly #open = new Map<string, MirroredTask>();
  readonly #localIds = new Map<string, number>();
  readonly #mergesRoot: boolean;
  #rootKey: string | undefined;
  #clockOffset = Infinity;
  #isClosed = false;

  /** With `mergesRoot`, the recorded top-level task gets no row: what it reports is `parent`'s own. */
  constructor(parent: TaskNode | undefined, output: Output, mergesRoot = false) {
    this.#mergesRoot = mergesRoot;
    this.#parent = parent;
    this.#output = output;
  }

  get hasOpenTasks(): boolean {
    return this.#open.size > 0 || (this.#rootKey !== undefined && !this.rootEnd);
  }

  /** After `close` it does nothing. */
  accept({ pid, run = "", event }: RecordedEvent, time: number = this.#localTime(event)): void {
    if (this.#isClosed) return;
    const source = `${pid}:${run}`;
    const key = `${source}:${event.id}`;
    const known = this.#open.get(key);
    const isFirstEvent = event.type === "queue" || event.type === "start";
    if (this.#mergesRoot && isFirstEvent && event.parentId === undefined) this.#rootKey ??= key;
    const unblocker = "unblockedBy" in event && { unblockedBy: this.#localIdOf(source, event.unblockedBy) };
    if (key === this.#rootKey) this.#merge({ ...event, ...unblocker }, time);
    else if (isFirstEvent) this.#announce(source, { ...event, ...unblocker }, time);
    else if (known && event.type === "finish") this.#finish(known, event, time);
    else known?.task.report({ ...event, ...unblocker, id: known.task.id, time });
  }

  /** Ends the tasks that are still open, children first. */
  close(ending: Ending, time: number = Date.now()): void {
    this.#isClosed = true;
    for (const mirrored of [...this.#open.values()])
      if (!mirrored.parent) this.#endEarly(mirrored, ending, time);
  }

  /** The other side's clock may be off, so only the distances between its events are kept. */
  #localTime({ time }: TaskEvent): number {
    this.#clockOffset = Math.min(this.#clockOffset, Date.now() - time);
    return time + this.#clockOffset;
  }

  #localIdOf(source: string, id: number | undefined): number | undefined {
    return this.#localIds.get(`${source}:${id}`);
  }

  #merge(event: TaskEvent, time: number): void {
    const task = this.#parent;
    if (event.type === "finish") this.rootEnd = event;
    else if (task && event.type !== "queue" && event.type !== "start") {
      const fields = event.type === "update" && event.fields && mergeFields(task.fields, event.fields);
      task.report({ ...event, ...(fields && { fields }), id: task.id, time });
    }
  }

  #announce(source: string, event: QueueEvent | StartEvent, time: number): void {
    const known = this.#open.get(`${source}:${event.id}`);
    const mirrored = known ?? this.#create(source, event);
    if (!mirrored || (known && (event.type === "queue" || known.startedAt !== undefined))) return;
    const { task } = mirrored;
    // Each label is known only when the event that carries it comes.
    task.plan.labels = { pending: event.label, running: event.label };
    if (event.type === "queue") task.announce("queue", time);
    else {
      mirrored.startedAt = time;
      task.noteUnblockedBy(event.unblockedBy);
      task.startElsewhere(time);
    }
  }

  #create(source: string, event: QueueEvent | StartEvent): MirroredTask | undefined {
    const key = `${source}:${event.id}`;
    let parent = event.parentId === undefined ? undefined : this.#open.get(`${source}:${event.parentId}`);
    while (parent?.task.depth === MAX_DEPTH) parent = parent.parent;
    const above = parent?.task ?? this.#parent;
    if (above?.depth === MAX_DEPTH) return undefined;
    const { kind, transient, collapse, meta, service: isService } = event;
    const after = event.after?.flatMap((id) => this.#localIdOf(source, id) ?? []);
    const plan = { kind, transient, collapse, meta, after, isService, remote: true } as const;
    const task = new TaskNode(event.title, undefined, plan, above, this.#output);
    const mirrored: MirroredTask = { key, task, parent, children: new Set(), startedAt: undefined };
    parent?.children.add(mirrored);
    this.#open.set(key, mirrored);
    this.#localIds.set(key, task.id);
    if (this.#localIds.size > 2 * REMEMBERED) {
      for (const old of [...this.#localIds.keys()].slice(0, REMEMBERED)) this.#localIds.delete(old);
    }
    return mirrored;
  }

  #finish(mirrored: MirroredTask, event: FinishEvent, time: number, thrown?: unknown): void {
    const { task, parent } = mirrored;
    for (const child of [...mirrored.children])
      this.#endEarly(child, { state: "canceled", error: "Its parent ended" }, time);
    this.#open.delete(mirrored.key);
    parent?.children.delete(mirrored);
    if (event.error?.code === CUT_SHORT) this.wasCutShort = true;
    const error = thrown ?? (event.error && reviveError(event.error));
    if (event.state === "failed" && !parent && error instanceof Error) {
      this.error = error;
      this.#parent?.noteChildErrors([error, ...stacksIn(event.error)], this.#output);
      noteShownOn(this.#output.display, [error]);
    }
    const { parentId: _, evidence, ...rest } = event;
    const local: FinishEvent = { ...rest, id: task.id, time };
    if (task.parent) local.parentId = task.parent.id;
    // Every stop reaches a child process as SIGTERM. If the order came from here, only this side knows the real reason.
    const abort = event.state === "canceled" ? this.#parent?.attempt?.children.abort : undefined;
    if (abort ? event.attempts > 0 && callsForEvidence(abort.reason) : evidence) local.evidence = true;
    task.conclude(local, error);
  }

  #endEarly(mirrored: MirroredTask, ending: Ending, time: number): void {
    const { task, startedAt, children } = mirrored;
    const error = describeError(ending.error);
    // The deepest running tasks show the error; those above them do not repeat it.
    if ([...children].some((child) => child.startedAt !== undefined)) error.repeated = true;
    for (const child of [...children]) this.#endEarly(child, ending, time);
    const state = startedAt === undefined ? "canceled" : ending.state;
    const elapsedMs = Math.max(0, time - (startedAt ?? time));
    const { id, title, attemptCount: attempts } = task;
    const event: FinishEvent = { type: "finish", id, time, title, state, elapsedMs, attempts, error };
    if (state === "canceled" && attempts > 0 && callsForEvidence(ending.error)) event.evidence = true;
    const isExplainedAbove = mirrored.parent || isPassedDown(this.#parent, ending.error);
    if (state === "canceled" && !isExplainedAbove && error.message !== DEFAULT_ABORT_MESSAGE)
      event.message = error.message;
    this.#finish(mirrored, event, time, ending.error);
  }
}

/** The stacks of an error and its causes, by which a copy of one is known to have been shown. */
function stacksIn(error: ErrorInfo | undefined): string[] {
  if (!error) return [];
  return [...(error.stack ? [error.stack] : []), ...[error.cause, ...(error.errors ?? [])].flatMap(stacksIn)];
}
