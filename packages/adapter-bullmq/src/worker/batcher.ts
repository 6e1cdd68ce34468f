import type { FinishEvent, QueueEvent, StartEvent, TaskEvent } from "tasklight";
import { EventThinner, encodeEvent, maskEventLine, showsLog } from "tasklight/adapter";

/** In characters, as are all sizes here. A batch is sent once it is this long. */
const BATCH_LENGTH = 32 * 1024;
/** The quota: what a job may send at once, and what it earns each millisecond. */
const BURST = 2 * 2 ** 20;
const EARNED_PER_MS = 16;
/** How far past its quota a job may go for what explains a failure, and for the last lines of any other task. */
const OVERDRAFT = 256 * 1024;
const ORDINARY_OVERDRAFT = OVERDRAFT / 2;
const EVENT_LENGTH = 128 * 1024;
/** For events past the quota, and for a task's `queue` or `start` event, its introduction, which each batch repeats. */
const SHORT_LENGTH = 5000;

const REASON = "too many for the queue";

interface OpenTask {
  introduction: QueueEvent | StartEvent;
  /** The last batch that introduced it. */
  batch?: number;
  /** Whether readers know of the task. If so, its row would never end without its `finish`. */
  isSent: boolean;
}

/**
 * Gathers a job's events into numbered batches. Each introduces the tasks that it mentions, so it can be read after a
 * gap. Past the job's quota, its events are thinned, and tasks that come and go are only counted.
 */
export class Batcher {
  readonly #send: (number: number, lines: string[]) => void;
  readonly #thinner = new EventThinner((event) => this.#add(event), REASON);
  readonly #tasks = new Map<number, OpenTask>();
  readonly #leftOut = { tasks: 0, failures: 0 };
  /** What may still be sent. It goes below zero. */
  #credit = BURST;
  #count = 0;
  readonly #lines: string[] = [];
  #length = 0;

  constructor(send: (number: number, lines: string[]) => void) {
    this.#send = send;
  }

  handle(event: TaskEvent): void {
    if (event.type === "queue" || event.type === "start")
      this.#tasks.set(event.id, { introduction: event, isSent: this.#tasks.get(event.id)?.isSent === true });
    if (event.type === "finish") this.#finish(event);
    // Progress always waits for the next batch, since only the newest in a batch would be seen.
    else if (event.type === "progress" || !this.#hasCredit(event.type === "warn" ? OVERDRAFT : 0))
      this.#thinner.hold(event);
    else {
      this.#thinner.release(event.id);
      this.#add(event);
    }
  }

  /** Earns credit for the time that has passed, and sends what has waited longest. Gives the number of batches so far. */
  flush(ms: number): number {
    this.#credit = Math.min(BURST, this.#credit + ms * EARNED_PER_MS);
    for (const id of this.#thinner.heldIds()) if (this.#hasCredit(0)) this.#thinner.release(id);
    this.#sendBatch();
    return this.#count;
  }

  #hasCredit(overdraft: number): boolean {
    return this.#credit > -overdraft;
  }

  #finish(event: FinishEvent): void {
    const { id, state } = event;
    const task = this.#tasks.get(id);
    const isFailure = state === "failed" || state === "warned";
    // A service's last lines are shown if its parent fails, which is not known yet.
    const mayExplain = isFailure || showsLog(event) || task?.introduction.service;
    if (event.parentId === undefined) this.#finishJob(event);
    else if (task?.isSent || this.#hasCredit(mayExplain ? OVERDRAFT : 0)) {
      this.#thinner.release(
        id,
        this.#hasCredit(mayExplain ? OVERDRAFT : ORDINARY_OVERDRAFT) ? "all" : "state",
      );
      this.#add(event);
    } else {
      this.#thinner.discard(id);
      this.#leftOut.tasks++;
      if (isFailure) this.#leftOut.failures++;
    }
    this.#tasks.delete(id);
  }

  #finishJob(event: FinishEvent): void {
    const { id, time } = event;
    const { tasks, failures } = this.#leftOut;
    const which = failures > 0 ? `, ${failures} of which failed or warned` : "";
    const message = `[${tasks} ${tasks === 1 ? "task" : "tasks"} left out${which}: ${REASON}]`;
    this.#thinner.release(id);
    if (tasks > 0) this.#add({ type: failures > 0 ? "warn" : "log", id, time, message });
    this.#add(event, EVENT_LENGTH);
    this.#sendBatch();
  }

  #add(event: TaskEvent, maxLength = this.#hasCredit(0) ? EVENT_LENGTH : SHORT_LENGTH): void {
    this.#introduce(event.id);
    if (event.type !== "queue" && event.type !== "start") this.#push(encodeEvent(event, maxLength));
    if (this.#length >= BATCH_LENGTH) this.#sendBatch();
  }

  #introduce(id: number | undefined): void {
    const task = id === undefined ? undefined : this.#tasks.get(id);
    if (!task || task.batch === this.#count) return;
    task.batch = this.#count;
    task.isSent = true;
    this.#introduce(task.introduction.parentId);
    this.#push(encodeEvent(task.introduction, SHORT_LENGTH));
  }

  #push(line: string): void {
    this.#lines.push(line);
    this.#length += line.length + 1;
    this.#credit -= line.length + 1;
  }

  #sendBatch(): void {
    if (this.#lines.length > 0) this.#send(this.#count++, this.#lines.splice(0).map(maskEventLine));
    this.#length = 0;
  }
}
