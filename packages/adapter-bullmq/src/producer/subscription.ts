import { setTimeout as sleep } from "node:timers/promises";
import { isAfter, type StreamEntry } from "../redis/client.js";
import type { QueueData } from "../redis/queue-data.js";

/** A read that ends now and then shows that its connection is still alive. */
const BLOCK_MS = 2000;
const RETRY_MS = 1000;

/** Why entries may be missing before those of a read. After `dataLost`, job ids may have been given out again. */
export type Gap = "trimmed" | "dataLost";

type Deliver = (entries: StreamEntry[], gap: Gap | undefined) => Promise<void>;

/**
 * Reads the queue's event stream, for all jobs at once, and goes on from where it was after a dropped connection.
 * BullMQ's `QueueEvents` will not do: it cannot tell that it missed entries, and it stops at a damaged one.
 */
export class Subscription {
  readonly #reader: QueueData;
  readonly #commands: QueueData;
  readonly #deliver: Deliver;
  readonly #waiters = new Set<{ id: string; resolve(): void }>();
  #opening: Promise<void> | undefined;
  #sharedPosition: Promise<string> | undefined;
  /** The id of the last entry that was delivered. */
  #cursor = "0-0";
  #dataVersion = "";
  #isClosed = false;

  /** A read blocks its connection, so `reader` has one to itself. */
  constructor(reader: QueueData, commands: QueueData, deliver: Deliver) {
    this.#reader = reader;
    this.#commands = commands;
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

  /** An id that is before every later event, and not before any earlier one. Callers in one turn share a request. */
  position(): Promise<string> {
    this.#sharedPosition ??= Promise.resolve().then(() => {
      this.#sharedPosition = undefined;
      return this.#commands.position(this.#cursor);
    });
    return this.#sharedPosition;
  }

  /** Resolves once the entries up to `id` have been delivered. */
  async reach(id: string): Promise<void> {
    if (isAfter(id, this.#cursor)) await new Promise<void>((resolve) => this.#waiters.add({ id, resolve }));
  }

  /** Resolves once all that has happened so far has been delivered. */
  async catchUp(): Promise<void> {
    await this.reach(await this.position());
  }

  close(): void {
    this.#isClosed = true;
  }

  async #open(): Promise<void> {
    [this.#dataVersion, this.#cursor] = await Promise.all([this.#reader.dataVersion(), this.position()]);
    void this.#keepReading();
  }

  async #keepReading(): Promise<void> {
    while (!this.#isClosed) await this.#read().catch(() => sleep(RETRY_MS, undefined, { ref: false }));
  }

  async #read(): Promise<void> {
    const earlierWaiters = new Set(this.#waiters);
    const { entries, hasGap } = await this.#reader.readEvents(this.#cursor, BLOCK_MS);
    const last = entries.at(-1);
    if (last) {
      await this.#deliver(entries, hasGap ? await this.#kindOfGap() : undefined);
      this.#cursor = last.id;
    }
    for (const waiter of this.#waiters) {
      // An entry that existed before an empty read has been deleted, and will never come.
      const isDone = last ? !isAfter(waiter.id, last.id) : earlierWaiters.has(waiter);
      if (isDone && this.#waiters.delete(waiter)) waiter.resolve();
    }
  }

  async #kindOfGap(): Promise<Gap> {
    const before = this.#dataVersion;
    this.#dataVersion = await this.#reader.dataVersion();
    return this.#dataVersion === before ? "trimmed" : "dataLost";
  }
}
