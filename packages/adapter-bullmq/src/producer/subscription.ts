import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { isAfter, type StreamEntry } from "../redis/client.js";
import type { Connection } from "../redis/connection.js";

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
  readonly #reader: Connection;
  readonly #commands: Connection;
  readonly #deliver: Deliver;
  #opening: Promise<void> | undefined;
  /** The read that is under way. It gives `true` if there was nothing to read. */
  #reading: Promise<boolean> | undefined;
  #sharedPosition: Promise<string> | undefined;
  /** The id of the last entry that was delivered. */
  #cursor = "0-0";
  #dataVersion = "";

  /** A read blocks its connection, so `reader` has one to itself. Closing that ends the subscription. */
  constructor(reader: Connection, commands: Connection, deliver: Deliver) {
    this.#reader = reader;
    this.#commands = commands;
    this.#deliver = deliver;
  }

  /** Resolves once every later event is sure to be delivered. */
  open(): Promise<void> {
    this.#opening ??= Promise.all([this.position(), this.#hasLostData()]).then(
      ([position]) => void this.#keepReading(position),
      (error) => {
        this.#opening = undefined;
        throw error;
      },
    );
    return this.#opening;
  }

  /** An id that is before every later event, and not before any earlier one. Callers in one turn share a request. */
  position(): Promise<string> {
    this.#sharedPosition ??= Promise.resolve().then(() => {
      this.#sharedPosition = undefined;
      return this.#commands.run("tasklightPosition", [this.#cursor]);
    });
    return this.#sharedPosition;
  }

  /** Resolves once the entries up to `id` have been delivered, or by default all that has happened so far. */
  async catchUp(id?: string): Promise<void> {
    const last = id ?? (await this.position());
    for (let reads = 0; isAfter(last, this.#cursor) && !this.#reader.isClosed; reads++) {
      // An entry that existed before an empty read began has been deleted, and will never come.
      if ((await this.#reading) && reads > 0) return;
    }
  }

  async #keepReading(position: string): Promise<void> {
    this.#cursor = position;
    while (!this.#reader.isClosed) {
      this.#reading = this.#read().catch(() => sleep(RETRY_MS, false, { ref: false }));
      await this.#reading;
    }
  }

  async #read(): Promise<boolean> {
    const [entries, hasCursor] = await this.#reader.readEvents(this.#cursor, BLOCK_MS);
    const last = entries.at(-1);
    if (!last) return true;
    if (hasCursor) await this.#deliver(entries, undefined);
    else await this.#deliver(entries, (await this.#hasLostData()) ? "dataLost" : "trimmed");
    this.#cursor = last.id;
    return false;
  }

  /** Since it was last asked. */
  async #hasLostData(): Promise<boolean> {
    const before = this.#dataVersion;
    this.#dataVersion = await this.#reader.run("tasklightDataVersion", [randomUUID()]);
    return this.#dataVersion !== before;
  }
}
