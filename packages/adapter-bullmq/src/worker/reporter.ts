import type { Job, Worker } from "bullmq";
import type { Plugin, TaskEvent } from "tasklight";
import { clientOf, commandsOf, NO_TRIM } from "../redis/client.js";
import { encodeBatch } from "../wire/batch.js";
import { endingNote } from "../wire/notes.js";
import { Batcher } from "./batcher.js";

/** The pause between batches grows with their number, so that a long job does not push others out of the stream. */
const FIRST_PAUSE_MS = 50;
const PAUSE_GROWTH_MS = 4;
const LONGEST_PAUSE_MS = 2000;
const DEFAULT_MAX_ENTRIES = 10_000;

/** The `streams.events.maxLen` of each worker's queue. */
const maxEntries = new WeakMap<Worker, number>();

type Reporter = (event: TaskEvent) => void;

/** The plugin of one processor. It gives each event to the reporter of the job that it belongs to. */
export class Reporters implements Plugin {
  readonly name = "bullmq";
  /** Set just before a job's task starts. A root that finds none comes from a processor that outlived its job. */
  next: Reporter | undefined;
  readonly #byTask = new Map<number, Reporter | undefined>();

  handle(event: TaskEvent): void {
    if ((event.type === "queue" || event.type === "start") && !this.#byTask.has(event.id)) {
      this.#byTask.set(event.id, event.parentId === undefined ? this.next : this.#byTask.get(event.parentId));
      if (event.parentId === undefined) this.next = undefined;
    }
    this.#byTask.get(event.id)?.(event);
    if (event.type === "finish") this.#byTask.delete(event.id);
  }
}

/**
 * Sends the events of one attempt of a job to its queue. Nothing waits for Redis: the last batch is on the worker's
 * connection ahead of the job's outcome, and readers mark one that is lost.
 */
export function reporterFor(job: Job, worker: Worker): Reporter {
  let start: TaskEvent | undefined;
  /** Made on first use, since a quick job that reports nothing sends nothing. */
  let batcher: Batcher | undefined;
  let timer: NodeJS.Timeout | undefined;

  function open(): Batcher {
    if (batcher) return batcher;
    batcher = new Batcher((number, lines) =>
      publish(worker, encodeBatch(job, number, lines)).catch(() => {}),
    );
    batcher.handle(start as TaskEvent);
    return batcher;
  }

  function flushAfter(pause: number): void {
    timer = setTimeout(() => {
      const batches = open().flush(pause);
      flushAfter(Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS + batches * PAUSE_GROWTH_MS));
    }, pause).unref();
  }

  return (event) => {
    if (!start) {
      start = event;
      return flushAfter(FIRST_PAUSE_MS);
    }
    if (event.type !== "finish" || event.id !== start.id) return open().handle(event);
    clearTimeout(timer);
    // BullMQ's own events say all there is to say of a job that began and succeeded.
    if (!batcher && event.state === "succeeded" && event.message === undefined) return;
    open().handle(event);
    if (event.error) job.log(endingNote(job.attemptsStarted, event)).catch(() => {});
  };
}

async function publish(worker: Worker, fields: Record<string, string | number>): Promise<void> {
  const client = await clientOf(worker);
  if (!client) return;
  // Every write trims the stream. Until the queue's own limit is known, writes use one that trims nothing.
  if (!maxEntries.has(worker)) {
    maxEntries.set(worker, NO_TRIM.MAXLEN);
    client.hget(worker.toKey("meta"), "opts.maxLenEvents").then(
      (entries) => maxEntries.set(worker, Number(entries ?? DEFAULT_MAX_ENTRIES)),
      () => maxEntries.delete(worker),
    );
  }
  const trim = { MAXLEN: maxEntries.get(worker), approximate: true };
  await commandsOf(client).xadd(worker.toKey("events"), "*", fields, trim);
}
