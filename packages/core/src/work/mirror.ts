import { describeError } from "../base/errors/describe.js";
import { DEFAULT_ABORT_MESSAGE } from "../base/errors/named.js";
import { reviveError } from "../base/errors/revive.js";
import { mergeFields } from "../base/text/format.js";
import type { RecordedEvent } from "../events/decode.js";
import type { Output } from "../events/output.js";
import { noteShown } from "../events/shown.js";
import type { ErrorInfo, FinishEvent, QueueEvent, StartEvent, TaskEvent } from "../events/types.js";
import { isPassedDown, noteChildErrors } from "./announce.js";
import { TaskNode } from "./task.js";

/** How many finished tasks keep their local id, for the `after` of jobs that come later. */
const REMEMBERED = 10_000;

interface Reflection {
  key: string;
  task: TaskNode;
  parent: Reflection | undefined;
  children: Set<Reflection>;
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
  readonly #parent: TaskNode | undefined;
  readonly #output: Output;
  readonly #open = new Map<string, Reflection>();
  readonly #localIds = new Map<string, number>();
  readonly #mergesRoot: boolean;
  #rootKey: string | undefined;

  /** With `mergesRoot`, the recorded top-level task gets no row: what it reports is `parent`'s own. */
  constructor(parent: TaskNode | undefined, output: Output, mergesRoot = false) {
    this.#mergesRoot = mergesRoot;
    this.#parent = parent;
    this.#output = output;
  }

  accept({ pid, run = "", event }: RecordedEvent, time: number): void {
    const source = `${pid}:${run}`;
    const key = `${source}:${event.id}`;
    const known = this.#open.get(key);
    const isIntroduction = event.type === "queue" || event.type === "start";
    if (this.#mergesRoot && isIntroduction && event.parentId === undefined) this.#rootKey ??= key;
    if (key === this.#rootKey) this.#merge(event, time);
    else if (isIntroduction) this.#introduce(source, event, known, time);
    else if (known && event.type === "finish") this.#finish(known, event, time);
    else known?.task.report({ ...event, id: known.task.id, time });
  }

  /** Ends the tasks that are still open, children first. */
  close(ending: Ending, time: number): void {
    for (const reflection of [...this.#open.values()])
      if (!reflection.parent) this.#cut(reflection, ending, time);
  }

  #merge(event: TaskEvent, time: number): void {
    const task = this.#parent;
    if (event.type === "finish") this.rootEnd = event;
    else if (task && event.type !== "queue" && event.type !== "start") {
      const fields = event.type === "update" && event.fields && mergeFields(task.fields, event.fields);
      task.report({ ...event, ...(fields && { fields }), id: task.id, time });
    }
  }

  #introduce(
    source: string,
    event: QueueEvent | StartEvent,
    known: Reflection | undefined,
    time: number,
  ): void {
    const reflection = known ?? this.#reflect(source, event);
    if (!reflection || (known && (event.type === "queue" || known.startedAt !== undefined))) return;
    if (event.type === "start") {
      reflection.startedAt = time;
      reflection.task.attemptCount = 1;
    }
    reflection.task.plan.labels = { pending: event.label, running: event.label };
    reflection.task.introduce(event.type, time);
  }

  #reflect(source: string, event: QueueEvent | StartEvent): Reflection | undefined {
    const key = `${source}:${event.id}`;
    let parent = event.parentId === undefined ? undefined : this.#open.get(`${source}:${event.parentId}`);
    while (parent && !parent.task.canHaveChildren) parent = parent.parent;
    const above = parent?.task ?? this.#parent;
    if (above && !above.canHaveChildren) return undefined;
    const { kind, transient, collapse, meta } = event;
    const after = event.after?.flatMap((id) => this.#localIds.get(`${source}:${id}`) ?? []);
    const plan = { kind, transient, collapse, meta, after, remote: true } as const;
    const task = new TaskNode(event.title, undefined, plan, above, this.#output);
    const reflection: Reflection = { key, task, parent, children: new Set(), startedAt: undefined };
    parent?.children.add(reflection);
    this.#open.set(key, reflection);
    this.#localIds.set(key, task.id);
    if (this.#localIds.size > 2 * REMEMBERED) {
      for (const old of [...this.#localIds.keys()].slice(0, REMEMBERED)) this.#localIds.delete(old);
    }
    return reflection;
  }

  #finish(reflection: Reflection, event: FinishEvent, time: number, thrown?: unknown): void {
    const { task, parent } = reflection;
    for (const child of [...reflection.children])
      this.#cut(child, { state: "canceled", error: "Its parent ended" }, time);
    this.#open.delete(reflection.key);
    parent?.children.delete(reflection);
    const error = thrown ?? (event.error && reviveError(event.error));
    if (event.state === "failed" && !parent && error instanceof Error) {
      this.error = error;
      noteChildErrors(this.#parent, [error, ...stacksIn(event.error)]);
      if (this.#output.isShown) noteShown(error);
    }
    const { parentId: _, ...rest } = event;
    task.conclude({ ...rest, id: task.id, time, ...(task.parent && { parentId: task.parent.id }) }, error);
  }

  #cut(reflection: Reflection, ending: Ending, time: number): void {
    const { task, startedAt, children } = reflection;
    const error = describeError(ending.error);
    // The deepest running tasks tell the error; those above them do not repeat it.
    if ([...children].some((child) => child.startedAt !== undefined)) error.repeated = true;
    for (const child of [...children]) this.#cut(child, ending, time);
    const state = startedAt === undefined ? "canceled" : ending.state;
    const elapsedMs = Math.max(0, time - (startedAt ?? time));
    const { id, title, attemptCount: attempts } = task;
    const event: FinishEvent = { type: "finish", id, time, title, state, elapsedMs, attempts, error };
    const isToldAbove = reflection.parent || isPassedDown(this.#parent, ending.error);
    if (state === "canceled" && !isToldAbove && error.message !== DEFAULT_ABORT_MESSAGE)
      event.message = error.message;
    this.#finish(reflection, event, time, ending.error);
  }
}

/** The stacks of an error and its causes, by which a copy of one is known to have been told. */
function stacksIn(error: ErrorInfo | undefined): string[] {
  if (!error) return [];
  return [...(error.stack ? [error.stack] : []), ...[error.cause, ...(error.errors ?? [])].flatMap(stacksIn)];
}
