import { randomUUID } from "node:crypto";
import type { Queue } from "bullmq";
import { type RedisClient, readStream, runScript, type StreamEntry } from "./client.js";
import type { Connection } from "./connection.js";
import type { ScriptName } from "./scripts.js";

/** How long a canceled job is kept from the workers. If its producer dies before removing it, it then runs. */
const HOLD_MS = 60_000;

export interface JobStatus {
  state: "missing" | "unfinished" | "completed" | "failed";
  /** Tells apart jobs that have had the same id: the id of the call that added it, or else its `timestamp`. */
  identity?: string;
  /** Its value as JSON, or the reason for its failure. */
  text?: string;
}

/** All that is known of a job, at one moment. */
export interface JobSnapshot extends JobStatus {
  /** The id of the stream's last entry at that moment. */
  position: string;
  name: string;
  data: unknown;
  attempts: number;
  attemptsMade: number;
  attemptsStarted: number;
  processedOn: string | undefined;
  failedReason: string;
  lastStack: unknown;
  lastLogs: string[];
  isRunning: boolean;
  /** With `keepLastIfActive`: BullMQ holds the data of a job that it will add when this one ends. */
  hasNext: boolean;
}

/**
 * What a cancel found, and did:
 * - `held`: no worker had begun the job, and now none can.
 * - `locked`: it was waiting for another attempt, and is now locked as if by a worker, with the call's id as the token.
 * - `running`: the request is in its log.
 * - `ended`, and `foreign` for a job that another call added: nothing.
 */
export type CancelResult = "held" | "locked" | "running" | "ended" | "foreign";

/** Reads and changes a queue's keys in Redis, on one connection. */
export class QueueData {
  readonly #connection: Connection;
  readonly #eventsKey: string;
  readonly #prefix: string;

  constructor(queue: Queue, connection: Connection) {
    this.#connection = connection;
    this.#eventsKey = queue.toKey("events");
    this.#prefix = queue.toKey("");
  }

  /** Waits for the entries after `cursor`. `hasGap`: that entry is gone, and so others after it may be. */
  readEvents(cursor: string, blockMs: number): Promise<{ entries: StreamEntry[]; hasGap: boolean }> {
    return this.#connection.send(async (client) => {
      const [entries, found] = await Promise.all([
        readStream(client, this.#eventsKey, cursor, blockMs),
        this.#runOn<number>(client, "tasklightHasEvent", [cursor]),
      ]);
      return { entries, hasGap: found === 0 };
    });
  }

  /** All that the stream still holds. */
  allEvents(): Promise<StreamEntry[]> {
    return this.#connection.send((client) => readStream(client, this.#eventsKey, "0-0"));
  }

  /** The id of the stream's last entry. If `cursor` is gone it adds one, so that the gap lies before that id. */
  position(cursor: string): Promise<string> {
    return this.#run("tasklightPosition", [cursor]);
  }

  /** A text that changes when the queue is wiped, or Redis restarts or fails over. Job ids can go back only then. */
  dataVersion(): Promise<string> {
    return this.#run("tasklightDataVersion", [randomUUID()]);
  }

  async statuses(ids: string[]): Promise<JobStatus[]> {
    return toArray(JSON.parse(await this.#run("tasklightStatuses", ids)));
  }

  /** `logLength` is how many of the log's last rows to read. */
  async snapshot(
    id: string,
    { deduplicationId = "", logLength = 0, withData = false } = {},
  ): Promise<JobSnapshot> {
    const args = [id, deduplicationId, String(logLength), withData ? "withData" : ""];
    const { status, fields, lastLogs, ...rest } = JSON.parse(await this.#run("tasklightInspect", args));
    return {
      ...rest,
      ...status,
      name: fields.name,
      data: JSON.parse(fields.data || "{}"),
      attempts: JSON.parse(fields.opts || "{}").attempts || 1,
      attemptsMade: Number(fields.attemptsMade ?? fields.atm ?? 0),
      attemptsStarted: Number(fields.ats ?? 0),
      processedOn: fields.processedOn,
      failedReason: fields.failedReason ?? "",
      lastStack: toArray(JSON.parse(fields.stacktrace || "[]")).at(-1),
      lastLogs: toArray(lastLogs),
    };
  }

  /** Looks and acts in one step, since a worker could take and finish the job between two. */
  cancel(id: string, callId: string, note: string): Promise<CancelResult> {
    return this.#run("tasklightCancel", [id, callId, note, String(HOLD_MS), String(Date.now())]);
  }

  #run<T>(name: ScriptName, args: string[]): Promise<T> {
    return this.#connection.send((client) => this.#runOn(client, name, args));
  }

  #runOn<T>(client: RedisClient, name: ScriptName, args: string[]): Promise<T> {
    return runScript(client, name, [this.#eventsKey, this.#prefix, ...args]);
  }
}

/** Lua writes an empty list as `{}`. */
function toArray<T>(list: T[] | object): T[] {
  return Array.isArray(list) ? list : [];
}
