import type { FinishEvent, TaskEvent } from "tasklight";
import { EventThinner, showsLog } from "tasklight/adapter";
import type { Batcher } from "./batcher.js";

/** In characters: what a job may send at once, and what it earns each millisecond. */
const BURST = 2 * 2 ** 20;
const EARNED_PER_MS = 16;
/** How far past its quota a job may go for what explains a failure, and for the last lines of any other task. */
const OVERDRAFT = 256 * 1024;
const ORDINARY_OVERDRAFT = OVERDRAFT / 2;
/** How long an event may be, and how long once the quota is used up. */
const EVENT_LENGTH = 128 * 1024;
const SHORT_LENGTH = 5000;

const REASON = "too many for the queue";

/** Bounds what one job puts in Redis. Past its quota, its events are thinned, and tasks that come and go are counted. */
export class JobQuota {
  readonly #batcher: Batcher;
  readonly #thinner = new EventThinner((event) => this.#send(event), REASON);
  readonly #leftOut = { tasks: 0, failures: 0 };
  /** Characters that may still be sent. It goes below zero. */
  #credit = BURST;

  constructor(batcher: Batcher) {
    this.#batcher = batcher;
  }

  handle(event: TaskEvent): void {
    if (event.type === "queue" || event.type === "start") this.#batcher.open(event);
    if (event.type === "finish") this.#finish(event);
    // Progress always waits for the next batch, since only the newest in a batch would be seen.
    else if (event.type === "progress" || !this.#hasCredit(event.type === "warn" ? OVERDRAFT : 0))
      this.#thinner.hold(event);
    else {
      this.#thinner.release(event.id);
      this.#send(event);
    }
  }

  /** Earns credit for the time that has passed, and sends what has waited longest. Gives the number of batches so far. */
  flush(ms: number): number {
    this.#credit = Math.min(BURST, this.#credit + ms * EARNED_PER_MS);
    for (const id of this.#thinner.heldIds()) if (this.#hasCredit(0)) this.#thinner.release(id);
    return this.#batcher.flush();
  }

  #hasCredit(overdraft: number): boolean {
    return this.#credit > -overdraft;
  }

  #finish(event: FinishEvent): void {
    const { id, state } = event;
    const task = this.#batcher.tasks.get(id);
    const isRoot = event.parentId === undefined;
    const isFailure = state === "failed" || state === "warned";
    // A service's last lines are shown if its parent fails, which is not known yet.
    const mayExplain = isFailure || showsLog(event) || task?.introduction.service;
    if (isRoot || task?.isSent || this.#hasCredit(mayExplain ? OVERDRAFT : 0)) {
      const hasRoom = isRoot || this.#hasCredit(mayExplain ? OVERDRAFT : ORDINARY_OVERDRAFT);
      this.#thinner.release(id, hasRoom ? "all" : "state");
      if (isRoot) this.#countTasksLeftOut(event);
      this.#send(event, isRoot);
      if (isRoot) this.#batcher.flush();
    } else {
      this.#thinner.discard(id);
      this.#leftOut.tasks++;
      if (isFailure) this.#leftOut.failures++;
    }
    this.#batcher.forget(id);
  }

  #countTasksLeftOut({ id, time }: FinishEvent): void {
    const { tasks, failures } = this.#leftOut;
    if (tasks === 0) return;
    const which = failures > 0 ? `, ${failures} of which failed or warned` : "";
    const message = `[${tasks} ${tasks === 1 ? "task" : "tasks"} left out${which}: ${REASON}]`;
    this.#send({ type: failures > 0 ? "warn" : "log", id, time, message });
  }

  #send(event: TaskEvent, isWhole = this.#hasCredit(0)): void {
    this.#credit -= this.#batcher.add(event, isWhole ? EVENT_LENGTH : SHORT_LENGTH);
  }
}
