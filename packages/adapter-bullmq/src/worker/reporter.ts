import type { IQueueBackend, Job } from "bullmq";
import type { FinishEvent, Plugin, TaskEvent } from "tasklight";
import { encodeBatch } from "../wire/batch.js";
import { endingNote } from "../wire/notes.js";
import { publish } from "../wire/publish.js";
import { Batcher } from "./batcher.js";
import { Ration } from "./ration.js";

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
    this.#byTask.get(event.id)?.take(event);
    if (event.type === "finish") this.#byTask.delete(event.id);
  }

  /** A root that is no job's is the work of a body that outlived its own job, and is not reported. */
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
  readonly #backend: IQueueBackend;
  #start: TaskEvent | undefined;
  #outlet: { batcher: Batcher; ration: Ration } | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(job: Job, backend: IQueueBackend) {
    this.#job = job;
    this.#backend = backend;
  }

  take(event: TaskEvent): void {
    if (!this.#start) {
      this.#start = event;
      this.#flushAfter(FIRST_PAUSE_MS);
    } else if (event.type === "finish" && event.id === this.#start.id) this.#finish(event);
    else this.#open().ration.take(event);
  }

  #finish(event: FinishEvent): void {
    clearTimeout(this.#timer);
    // BullMQ's own events say all there is to say of a job that began and succeeded.
    if (!this.#outlet && event.state === "succeeded" && event.message === undefined) return;
    const { batcher, ration } = this.#open();
    ration.take(event);
    batcher.flush();
    if (event.error) this.#job.log(endingNote(this.#job.attemptsStarted, event)).catch(() => {});
  }

  #open(): { batcher: Batcher; ration: Ration } {
    if (this.#outlet) return this.#outlet;
    const { id, attemptsStarted: attempt, processedOn: startedAt = 0 } = this.#job;
    const batcher = new Batcher((number, lines) => {
      publish(this.#backend, encodeBatch(id as string, { attempt, startedAt }, number, lines)).catch(
        () => {},
      );
    });
    this.#outlet = { batcher, ration: new Ration(batcher) };
    this.#outlet.ration.take(this.#start as TaskEvent);
    return this.#outlet;
  }

  #flushAfter(pause: number): void {
    this.#timer = setTimeout(() => {
      const { batcher, ration } = this.#open();
      ration.earn(pause);
      batcher.flush();
      this.#flushAfter(Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS + batcher.count * PAUSE_GROWTH_MS));
    }, pause).unref();
  }
}
