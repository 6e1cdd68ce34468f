import type { IQueueBackend, Job } from "bullmq";
import type { Plugin, TaskEvent } from "tasklight";
import { encodeBatch } from "../wire/batch.js";
import { endingNote } from "../wire/notes.js";
import { publish } from "../wire/publish.js";
import { Batcher } from "./batcher.js";
import { Ration } from "./ration.js";

/** The pause between batches grows with their number, so that a long job does not push others out of the stream. */
const FIRST_PAUSE_MS = 50;
const PAUSE_GROWTH_MS = 4;
const LONGEST_PAUSE_MS = 2000;

/**
 * Sends the events of one run of a job to its queue. Nothing waits for Redis: the last batch is on the worker's
 * connection ahead of the job's outcome, and readers mark one that is lost.
 */
export class Reporter implements Plugin {
  readonly name = "bullmq";
  readonly #job: Job;
  readonly #batcher: Batcher;
  readonly #ration: Ration;
  #timer: NodeJS.Timeout | undefined;

  constructor(job: Job, backend: IQueueBackend) {
    const run = { attempt: job.attemptsStarted, startedAt: job.processedOn ?? 0 };
    this.#job = job;
    this.#batcher = new Batcher((number, lines) => {
      publish(backend, encodeBatch(job.id as string, run, number, lines)).catch(() => {});
    });
    this.#ration = new Ration(this.#batcher);
  }

  handle(event: TaskEvent): void {
    this.#ration.take(event);
    if (!this.#timer) this.#flushLater();
    if (event.type !== "finish" || event.parentId !== undefined) return;
    clearTimeout(this.#timer);
    this.#batcher.flush();
    if (event.error) this.#job.log(endingNote(this.#job.attemptsStarted, event)).catch(() => {});
  }

  #flushLater(): void {
    const pause = Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS + this.#batcher.count * PAUSE_GROWTH_MS);
    this.#timer = setTimeout(() => {
      this.#ration.earn(pause);
      this.#batcher.flush();
      this.#flushLater();
    }, pause).unref();
  }
}
