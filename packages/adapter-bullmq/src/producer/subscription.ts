import { setTimeout as sleep } from "node:timers/promises";
import { type ConnectionOptions, type IQueueBackend, type Queue, QueueEvents } from "bullmq";
import type { Fields } from "../wire/batch.js";
import { publish } from "../wire/publish.js";

/** BullMQ resets a connection whose read is a second overdue, so this bounds how long a stuck one goes unnoticed. */
const BLOCK_MS = 2000;
const RETRY_MS = 200;

/** One event in the queue's stream. */
export interface Entry {
  id: string;
  fields: Fields;
}

/**
 * Reads the queue's event stream, for all jobs at once, and goes on from where it was after a dropped connection.
 * `QueueEvents` lends only its connection: its own loop starts at "now", and ends at the first damaged event.
 */
export class Subscription {
  /** Why the connection last failed. */
  lastError: unknown;
  readonly #queue: Queue;
  readonly #connection: ConnectionOptions;
  readonly #deliver: (entries: Entry[]) => Promise<void>;
  #reader: IQueueBackend | undefined;
  #opening: Promise<void> | undefined;
  #marking: Promise<string> | undefined;
  #cursor = "0-0";
  #waiters: { id: string; resolve(): void }[] = [];
  #historians: ((entries: Entry[]) => void)[] = [];
  #isClosed = false;

  constructor(queue: Queue, connection: ConnectionOptions, deliver: (entries: Entry[]) => Promise<void>) {
    this.#queue = queue;
    this.#connection = connection;
    this.#deliver = deliver;
  }

  /** Resolves once every later event is sure to be delivered. */
  open(): Promise<void> {
    this.#opening ??= this.#open().catch((error) => {
      this.#opening = undefined;
      throw error;
    });
    return this.#opening;
  }

  /** Puts a mark in the stream and gives its id. Callers in the same turn share one. */
  mark(): Promise<string> {
    this.#marking ??= Promise.resolve().then(() => {
      this.#marking = undefined;
      return publish(this.#queue.getBackend(), { event: "tasklight-mark" });
    });
    return this.#marking;
  }

  /** Resolves once all that has happened so far has been delivered. */
  async catchUp(): Promise<void> {
    const id = await this.mark();
    if (isAfter(id, this.#cursor)) await new Promise<void>((resolve) => this.#waiters.push({ id, resolve }));
  }

  /** All that the stream still holds. */
  async history(): Promise<Entry[]> {
    const reading = new Promise<Entry[]>((resolve) => this.#historians.push(resolve));
    // The mark ends the read that is blocking the connection.
    await this.mark();
    return reading;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    // By force, or it would wait for a Redis that may never answer.
    await this.#reader?.close(true);
  }

  async #open(): Promise<void> {
    this.#reader ??= this.#connect();
    this.#cursor = await this.mark();
    void this.#keepReading(this.#reader);
  }

  #connect(): IQueueBackend {
    const { prefix, skipVersionCheck } = this.#queue.opts;
    const options = { connection: this.#connection, prefix, skipVersionCheck, autorun: false };
    const events = new QueueEvents(this.#queue.name, options);
    events.on("error", (error) => {
      this.lastError = error;
    });
    return events.getBackend();
  }

  async #keepReading(reader: IQueueBackend): Promise<void> {
    while (!this.#isClosed) {
      try {
        if (this.#historians.length > 0) await this.#readHistory(reader);
        else await this.#readNews(reader);
      } catch (error) {
        this.lastError = error;
        await sleep(RETRY_MS, undefined, { ref: false });
      }
    }
  }

  async #readHistory(reader: IQueueBackend): Promise<void> {
    const asked = this.#historians.length;
    const entries = await read(reader, "0-0");
    for (const resolve of this.#historians.splice(0, asked)) resolve(entries);
  }

  async #readNews(reader: IQueueBackend): Promise<void> {
    const entries = await read(reader, this.#cursor);
    await this.#deliver(entries);
    this.#cursor = entries.at(-1)?.id ?? this.#cursor;
    const waiters = this.#waiters;
    this.#waiters = waiters.filter(({ id }) => isAfter(id, this.#cursor));
    for (const { id, resolve } of waiters) if (!isAfter(id, this.#cursor)) resolve();
  }
}

async function read(reader: IQueueBackend, after: string): Promise<Entry[]> {
  const streams = await reader.readEvents(after, BLOCK_MS);
  return (streams?.[0]?.[1] ?? []).map(([id, list]) => {
    const fields: Record<string, string | undefined> = {};
    for (let at = 0; at < list.length; at += 2) fields[list[at] as string] = list[at + 1];
    return { id, fields };
  });
}

/** Compares two stream ids, which are a time and a sequence number. */
export function isAfter(id: string, other: string): boolean {
  const [time = 0, sequence = 0] = id.split("-").map(Number);
  const [otherTime = 0, otherSequence = 0] = other.split("-").map(Number);
  return time === otherTime ? sequence > otherSequence : time > otherTime;
}
