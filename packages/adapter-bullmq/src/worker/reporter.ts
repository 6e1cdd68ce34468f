import type { Job } from "bullmq";
import type { FinishEvent, Plugin, TaskEvent } from "tasklight";
import { encodeBatch } from "../wire/batch.js";
import { endingNote } from "../wire/notes.js";
import { Batcher } from "./batcher.js";
import { JobQuota } from "./quota.js";
import type { JobStore } from "./store.js";

/** The pause between batches grows with their number, so that a long job does not push others out of the stream. */
const FIRST_PAUSE_MS = 50;
const PAUSE_GROWTH_MS = 4;
const LONGEST_PAUSE_MS = 2000;

/** The plugin of one processor. It gives each event to the reporter of the job that it belongs to. */
export class Reporters implements Plugin {
  readonly name = "bullmq";
  /** Set just before a job's task starts. */
  next: Reporter | undefined;
  readonly #byTask = new Map<number, Reporter | undefined>();

  handle(event: TaskEvent): void {
    if ((event.type === "queue" || event.type === "start") && !this.#byTask.has(event.id))
      this.#byTask.set(event.id, this.#reporterUnder(event.parentId));
    this.#byTask.get(event.id)?.handle(event);
    if (event.type === "finish") this.#byTask.delete(event.id);
  }

  /** A root that starts while `next` is unset comes from a processor that outlived its job, and is not reported. */
  #reporterUnder(parentId: number | undefined): Reporter | undefined {
    if (parentId !== undefined) return this.#byTask.get(parentId);
    const { next } = this;
    this.next = undefined;
    return next;
  }
}

/**
 * Sends the events of one run of a job to its queue. Nothing waits for Redis: the last batch is on the worker's
 * connection ahead of the job's outcome, and readers mark one that is lost.
 */
export class Reporter {
  readonly #job: Job;
  readonly #store: JobStore;
  #start: TaskEvent | undefined;
  /** Made on first use, since a quick job that reports nothing sends nothing. */
  #sending: { batcher: Batcher; quota: JobQuota } | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(job: Job, store: JobStore) {
    this.#job = job;
    this.#store = store;
  }

  handle(event: TaskEvent): void {
    if (!this.#start) {
      this.#start = event;
      this.#flushAfter(FIRST_PAUSE_MS);
    } else if (event.type === "finish" && event.id === this.#start.id) this.#finish(event);
    else this.#open().quota.handle(event);
  }

  #finish(event: FinishEvent): void {
    clearTimeout(this.#timer);
    // BullMQ's own events say all there is to say of a job that began and succeeded.
    if (!this.#sending && event.state === "succeeded" && event.message === undefined) return;
    const { batcher, quota } = this.#open();
    quota.handle(event);
    batcher.flush();
    if (event.error) this.#job.log(endingNote(this.#job.attemptsStarted, event)).catch(() => {});
  }

  #open(): { batcher: Batcher; quota: JobQuota } {
    if (this.#sending) return this.#sending;
    const { id, attemptsStarted: attempt, processedOn: startedAt = 0 } = this.#job;
    const batcher = new Batcher((number, lines) => {
      this.#store.publish(encodeBatch(id as string, { attempt, startedAt }, number, lines));
    });
    this.#sending = { batcher, quota: new JobQuota(batcher) };
    this.#sending.quota.handle(this.#start as TaskEvent);
    return this.#sending;
  }

  #flushAfter(pause: number): void {
    this.#timer = setTimeout(() => {
      const { batcher, quota } = this.#open();
      quota.earn(pause);
      batcher.flush();
      this.#flushAfter(Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS + batcher.count * PAUSE_GROWTH_MS));
    }, pause).unref();
  }
}
