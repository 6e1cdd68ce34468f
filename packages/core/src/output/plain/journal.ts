import { formatElapsed } from "../../base/text/units.js";
import { every } from "../../base/ticker.js";
import { steady } from "../../base/time.js";
import type { FinishEvent, QueueEvent, StartEvent, TaskEvent } from "../../events/types.js";
import { isEvidence, passFailuresUp } from "../model/failure-list.js";
import { ResultQueue } from "../model/result-queue.js";
import { recapFor } from "../recap.js";
import { noteChange, noteGroupProgress, writeNote } from "./changes.js";
import { headline, writeResult } from "./result.js";
import { type LineStyle, PlainTask } from "./task.js";
import { WaitingTasks } from "./waiting.js";

const SILENCE_MS = 30_000;
const MAX_HEARTBEATS = 10;

/** Folds events into one line a change, each naming its task. */
export class Journal {
  /** Tasks that are running or waiting for a limit. */
  readonly #tasks = new Map<number, PlainTask>();
  /** A task that only waits for its turn has no line, so its event is all that is kept. */
  readonly #queued = new Map<number, QueueEvent>();
  readonly #waiting = new WaitingTasks();
  readonly #topQueue = new ResultQueue<PlainTask>((task, isCount) => this.#show(task, isCount));
  readonly #onPresence: (isLive: boolean) => void;
  #stopTicking: (() => void) | undefined;
  /** Of the latest event. A result that had to wait gets this time, so that the lines' times never go back. */
  #time = 0;

  /** `onPresence` is called when the first task comes, and at the first `rest` after the last has gone. */
  constructor(onPresence: (isLive: boolean) => void) {
    this.#onPresence = onPresence;
  }

  get isLive(): boolean {
    return this.#stopTicking !== undefined;
  }

  task(id: number): PlainTask | undefined {
    return this.#tasks.get(id);
  }

  handle(event: TaskEvent, style: LineStyle): void {
    this.#time = event.time;
    if (event.type === "queue") {
      const parent = this.#parentOf(event);
      if (parent) parent.countJobs().total++;
      this.#queued.set(event.id, event);
      return;
    }
    const task = this.#tasks.get(event.id) ?? this.#add(event, style);
    if (!task) return;
    const now = steady(event.time);
    const limit = event.type === "update" ? event.waitingFor : undefined;
    if (limit !== undefined || event.type === "start" || event.type === "finish") this.#waiting.remove(task);
    if (event.type === "start") this.#start(task, event, now);
    else if (event.type === "finish") this.#finish(task, event, now);
    else noteChange(task, event, now);
    if (limit) this.#waiting.add(task, limit, event.time);
  }

  /** Writes the top-level results that wait, and lets go of its timer and its destination if no task is left. */
  rest(): void {
    this.#topQueue.flush();
    this.#sleepIfIdle();
  }

  #wake(): void {
    if (this.#stopTicking) return;
    this.#onPresence(true);
    this.#stopTicking = every(1000, () => this.#tick());
  }

  #sleepIfIdle(): void {
    if (this.#tasks.size > 0 || !this.#stopTicking) return;
    this.#stopTicking();
    this.#stopTicking = undefined;
    this.#waiting.clear();
    this.#onPresence(false);
  }

  #parentOf({ parentId }: { parentId?: number | undefined }): PlainTask | undefined {
    return parentId === undefined ? undefined : this.#tasks.get(parentId);
  }

  #add(event: TaskEvent, style: LineStyle): PlainTask | undefined {
    const queued = this.#queued.get(event.id);
    const first = queued ?? (event.type === "start" || event.type === "finish" ? event : undefined);
    if (!first) return undefined;
    this.#wake();
    const task = new PlainTask(this.#parentOf(first), style);
    this.#tasks.set(event.id, task);
    if (queued) this.#queued.delete(event.id);
    else if (task.parent) task.parent.countJobs().total++;
    if (first.type === "finish") return task;
    if (queued) task.introduce(queued, 0);
    task.isTransient = first.transient === true;
    task.isSilent = task.isTransient && !style.isVerbose;
    if (first.remote) task.lag = Date.now() - event.time;
    return task;
  }

  #queueOf(parent: PlainTask | undefined): ResultQueue<PlainTask> {
    if (!parent) return this.#topQueue;
    parent.queue ??= new ResultQueue((task, isCount) => this.#show(task, isCount));
    return parent.queue;
  }

  #start(task: PlainTask, event: StartEvent, now: number): void {
    const { parent, style } = task;
    const { label, time } = event;
    task.introduce(event, now);
    task.lastLineAt = task.progressAt = now;
    this.#queueOf(parent).noteStart(task);
    if (parent) parent.liveChildren++;
    else if (style.stream) recapFor(style.stream).noteStart(task);
    if (task.isSilent || (style.isBrief && parent)) return;
    const text = label ? task.inline(label) : "started";
    style.dialect.headline(task, task.line(style.paint.accent(style.symbols.activity), text, time), time);
  }

  #finish(task: PlainTask, event: FinishEvent, now: number): void {
    const { parent, style } = task;
    task.queue?.release();
    this.#tasks.delete(event.id);
    task.end(event, now);
    if (parent && task.startedAt !== undefined) parent.liveChildren--;
    if (parent && !style.isBrief) parent.lastLineAt = now;
    style.dialect.ending?.(task, event.time);
    this.#queueOf(parent).add(task);
    const failures = passFailuresUp(task, headline);
    if (!parent && style.stream) recapFor(style.stream).noteFinish(task, failures);
    if (parent?.isGroup && task.startedAt !== undefined) noteGroupProgress(parent, event.time, now);
  }

  /** `isCount`: the task stands for many that an earlier run has done. */
  #show(task: PlainTask, isCount: boolean): void {
    if (!isCount && !isWorthALine(task)) return;
    const wasAsleep = !this.#stopTicking;
    this.#wake();
    writeResult(task, this.#time);
    if (wasAsleep) this.#sleepIfIdle();
  }

  #tick(): void {
    let beats = 0;
    this.#waiting.tick();
    for (const task of this.#tasks.values()) {
      if (task.startedAt === undefined) continue;
      const { dialect, isBrief } = task.style;
      const time = Date.now() - task.lag;
      const now = steady(time);
      dialect.tick?.(time);
      // A parent's children speak for it, but in brief mode they may all be too quick to.
      const isSpokenFor = task.liveChildren > 0 && !(isBrief && !task.parent);
      if (task.waitingFor || isSpokenFor || now - task.lastLineAt < SILENCE_MS) continue;
      if (beats++ < MAX_HEARTBEATS)
        writeNote(task, `still running after ${formatElapsed(now - task.startedAt)}`, time);
      task.lastLineAt = now;
    }
  }
}

function isWorthALine(task: PlainTask): boolean {
  const { parent, style } = task;
  const { state, display, resumed } = task.finish as FinishEvent;
  if (state === "failed" || task.tables?.length || task.stoppedServices || isEvidence(task)) return true;
  if (task.hasWaitingLine) return true;
  if (task.isSilent && display === "hidden") return false;
  // Brief mode says that a run was resumed, but not for each of many parents.
  return !style.isBrief || !parent || (resumed === true && !parent.parent);
}
