import { formatElapsed } from "../../base/text/units.js";
import { every, steady } from "../../base/time.js";
import type { FinishEvent, QueueEvent, StartEvent, TaskEvent } from "../../events/types.js";
import type { OutputStream } from "../../types/options.js";
import { isEvidence } from "../model/failure-list.js";
import { OpenTasks } from "../model/open-tasks.js";
import { noteChange, noteGroupProgress } from "./changes.js";
import { writeResult } from "./result.js";
import { type LineStyle, PlainTask } from "./task.js";
import { addWaiting, remindOfWaiting, type WaitingLines } from "./waiting.js";

const SILENCE_MS = 30_000;
const MAX_HEARTBEATS = 10;

/** Folds events into one line a change, each naming its task. */
export class Journal {
  /** Tasks that are running or waiting for a limit. */
  readonly #tasks: OpenTasks<PlainTask>;
  /** A task that is only queued has no line, so its event is all that is kept. */
  readonly #queued = new Map<number, QueueEvent>();
  readonly #waiting: WaitingLines = new Map();
  readonly #onPresence: (isLive: boolean) => void;
  #stopTicking: (() => void) | undefined;
  /** Of the latest event. A result that had to wait gets this time, so that the lines' times never go back. */
  #time = 0;

  /** `onPresence` is called when the first task comes, and at the first `rest` after the last has gone. */
  constructor(onPresence: (isLive: boolean) => void, stream?: OutputStream) {
    this.#tasks = new OpenTasks((task, isCount) => this.#show(task, isCount), stream);
    this.#onPresence = onPresence;
  }

  get isLive(): boolean {
    return this.#stopTicking !== undefined;
  }

  task(id: number): PlainTask | undefined {
    return this.#tasks.byId.get(id);
  }

  handle(event: TaskEvent, look: LineStyle): void {
    this.#time = event.time;
    if (event.type === "queue") {
      this.#tasks.parentOf(event)?.addJob();
      this.#queued.set(event.id, event);
      return;
    }
    const task = this.task(event.id) ?? this.#add(event, look);
    if (!task) return;
    const now = steady(event.time);
    const limit = event.type === "update" ? event.waitingFor : undefined;
    if (task.waitingFor && (limit !== undefined || event.type === "start" || event.type === "finish"))
      this.#waiting.get(task.waitingFor)?.tasks.delete(task);
    if (event.type === "start") this.#start(task, event, now);
    else if (event.type === "finish") this.#finish(task, event, now);
    else noteChange(task, event, now);
    if (limit) addWaiting(this.#waiting, task, limit, event.time);
  }

  /** Writes the top-level results that wait, and lets go of its timer and its destination if no task is left. */
  rest(): void {
    this.#tasks.topResults.flush();
    this.#sleepIfIdle();
  }

  #wake(): void {
    if (this.#stopTicking) return;
    this.#onPresence(true);
    this.#stopTicking = every(1000, () => this.#tick());
  }

  #sleepIfIdle(): void {
    if (this.#tasks.byId.size > 0 || !this.#stopTicking) return;
    this.#stopTicking();
    this.#stopTicking = undefined;
    this.#waiting.clear();
    this.#onPresence(false);
  }

  #add(event: TaskEvent, look: LineStyle): PlainTask | undefined {
    const queued = this.#queued.get(event.id);
    const first = queued ?? (event.type === "start" || event.type === "finish" ? event : undefined);
    if (!first) return undefined;
    this.#wake();
    const task = new PlainTask(this.#tasks.parentOf(first), look);
    this.#tasks.byId.set(event.id, task);
    if (queued) this.#queued.delete(event.id);
    else task.parent?.addJob();
    if (first.type === "finish") return task;
    if (queued) task.introduce(queued, 0);
    task.isTransient = first.transient === true;
    task.isSilent = task.isTransient && !look.isVerbose;
    if (first.remote) task.lag = Date.now() - event.time;
    return task;
  }

  #start(task: PlainTask, event: StartEvent, now: number): void {
    const { parent, look } = task;
    const { label, time } = event;
    this.#tasks.start(task, event, now);
    task.lastLineAt = task.progressAt = now;
    if (parent) parent.liveChildren++;
    if (task.isSilent || (look.isBrief && parent)) return;
    task.headline(look.paint.accent(look.symbols.activity), label ? task.inline(label) : "started", time);
  }

  #finish(task: PlainTask, event: FinishEvent, now: number): void {
    const { parent, look } = task;
    this.#tasks.end(task, event, now);
    if (parent && task.startedAt !== undefined) parent.liveChildren--;
    if (parent && !look.isBrief) parent.lastLineAt = now;
    look.dialect.ending?.(task, event.time);
    this.#tasks.report(task);
    if (parent?.isGroup && task.startedAt !== undefined) noteGroupProgress(parent, event.time, now);
  }

  #show(task: PlainTask, isCount: boolean): void {
    if (!isCount && !isWorthALine(task)) return;
    const wasAsleep = !this.#stopTicking;
    this.#wake();
    writeResult(task, this.#time);
    if (wasAsleep) this.#sleepIfIdle();
  }

  #tick(): void {
    let beats = 0;
    remindOfWaiting(this.#waiting);
    for (const task of this.#tasks.byId.values()) {
      if (task.startedAt === undefined) continue;
      const { dialect, isBrief } = task.look;
      const time = Date.now() - task.lag;
      const now = steady(time);
      dialect.tick?.(time);
      // A parent's children speak for it, but in brief mode they may all be too quick to.
      const isSpokenFor = task.liveChildren > 0 && !(isBrief && !task.parent);
      if (task.waitingFor || isSpokenFor || now - task.lastLineAt < SILENCE_MS) continue;
      if (beats++ < MAX_HEARTBEATS)
        task.note(`still running after ${formatElapsed(now - task.startedAt)}`, time);
      task.lastLineAt = now;
    }
  }
}

function isWorthALine(task: PlainTask): boolean {
  const { parent, look } = task;
  const { state, display, resumed } = task.finish as FinishEvent;
  if (state === "failed" || task.tables?.length || task.stoppedServices || isEvidence(task)) return true;
  if (task.hasWaitingLine) return true;
  if (task.isSilent && display === "hidden") return false;
  // Brief mode says that a run was resumed, but not for each of many parents.
  return !look.isBrief || !parent || (resumed === true && !parent.parent);
}
