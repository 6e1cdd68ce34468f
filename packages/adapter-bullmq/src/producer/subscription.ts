import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { isAfter, type StreamEntry } from "../redis/client.js";
import type { Connection } from "../redis/connection.js";

/** A read that ends now and then shows that its connection is still alive. */
const BLOCK_MS = 2000;
const RETRY_MS = 1000;

/** Why entries may be missing before those of a read. After `dataLost`, job ids may have been given out again. */
export type Gap = "trimmed" | "dataLost";

export type Subscription = ReturnType<typeof subscribe>;
type Deliver = (entries: StreamEntry[], gap: Gap | undefined) => Promise<void>;

/**
 * Reads the queue's event stream, for all jobs at once, and goes on from where it was after a dropped connection.
 * BullMQ's `QueueEvents` will not do: it cannot tell that it missed entries, and it stops at a damaged one.
 * A read blocks its connection, so `reader` has one to itself. Closing that ends the subscription.
 */
export function subscribe(reader: Connection, commands: Connection, deliver: Deliver) {
  let opening: Promise<void> | undefined;
  /** The read that is under way. It gives `true` if there was nothing to read. */
  let reading: Promise<boolean> | undefined;
  let sharedPosition: Promise<string> | undefined;
  /** The id of the last entry that was delivered. */
  let cursor = "0-0";
  let dataVersion = "";

  /** Resolves once every later event is sure to be delivered. */
  function open(): Promise<void> {
    opening ??= Promise.all([position(), hasLostData()]).then(
      ([start]) => void keepReading(start),
      (error) => {
        opening = undefined;
        throw error;
      },
    );
    return opening;
  }

  /** An id that is before every later event, and not before any earlier one. Callers in one turn share a request. */
  function position(): Promise<string> {
    sharedPosition ??= Promise.resolve().then(() => {
      sharedPosition = undefined;
      return commands.run("tasklightPosition", [cursor]);
    });
    return sharedPosition;
  }

  /** Resolves once the entries up to `id` have been delivered, or by default all that has happened so far. */
  async function catchUp(id?: string): Promise<void> {
    const last = id ?? (await position());
    for (let reads = 0; isAfter(last, cursor) && !reader.isClosed; reads++) {
      // An entry that existed before an empty read began has been deleted, and will never come.
      if ((await reading) && reads > 0) return;
    }
  }

  async function keepReading(start: string): Promise<void> {
    cursor = start;
    while (!reader.isClosed) {
      reading = read().catch(() => sleep(RETRY_MS, false, { ref: false }));
      await reading;
    }
  }

  async function read(): Promise<boolean> {
    const [entries, hasCursor] = await reader.readEvents(cursor, BLOCK_MS);
    const last = entries.at(-1);
    if (!last) return true;
    if (hasCursor) await deliver(entries, undefined);
    else await deliver(entries, (await hasLostData()) ? "dataLost" : "trimmed");
    cursor = last.id;
    return false;
  }

  /** Since it was last asked. */
  async function hasLostData(): Promise<boolean> {
    const before = dataVersion;
    dataVersion = await reader.run("tasklightDataVersion", [randomUUID()]);
    return dataVersion !== before;
  }

  return { open, position, catchUp };
}
