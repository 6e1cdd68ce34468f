import { setTimeout as sleep } from "node:timers/promises";
import type { ConnectionOptions, IRedisClient, Queue } from "bullmq";
import { describeError, notice } from "tasklight/adapter";
import { clientOf, commandsOf, cork, NO_TRIM, type StreamEntry } from "../redis/client.js";
import { Connection, isBadPassword } from "../redis/connection.js";
import type { JobStatus } from "../redis/jobs.js";
import { MARK_EVENT } from "../wire/batch.js";
import { badPassword, closed, unreachable } from "./errors.js";
import type { JobCall } from "./job-call.js";
import type { JobWatch } from "./job-watch.js";
import { type Gap, type Subscription, subscribe } from "./subscription.js";

/** More would write events faster than they can be read, and the stream would be trimmed ahead of its reader. */
const MAX_ADDING = 200;
const JOBS_PER_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 10;
const POLL_MS = 1000;
const JOBS_PER_POLL = 100;
const TICK_MS = 100;
/** The values of a client's `status` in which it would keep a command for later. */
const OFFLINE = new Set(["connecting", "connect", "reconnecting", "close"]);

/** What the calls of one `connect` share. It routes events to them, and sees to it that none waits for ever. */
export class Producer {
  readonly queue: Queue;
  readonly redis: Connection;
  readonly subscription: Subscription;
  readonly #offlineTimeout: number;
  readonly #reader: Connection;
  /** Those that were polled longest ago come first. */
  readonly #calls = new Set<JobCall>();
  readonly #watchesByJob = new Map<string, Set<JobWatch>>();
  readonly #adding = new Set<Promise<unknown>>();
  readonly #waitingForRoom = new Set<() => void>();
  readonly #noticed = new Set<string>();
  #room = MAX_ADDING;
  /** `undefined` until it has first connected, and `null` if it has failed to. */
  #queueClient: IRedisClient | undefined | null;
  #lastError: unknown;
  #timer: NodeJS.Timeout | undefined;
  #silentMs = 0;
  #sincePollMs = 0;
  #isPolling = false;

  constructor(queue: Queue, connection: ConnectionOptions | undefined, offlineTimeout: number) {
    const connecting = clientOf(queue)?.catch(() => null);
    if (!connecting) {
      const problem = `"${queue.name}" is not stored in Redis, the only backend that connect() can read`;
      throw new TypeError(`Invalid queue: ${problem}`);
    }
    void connecting.then((client) => {
      this.#queueClient = client;
    });
    this.queue = queue;
    this.#offlineTimeout = offlineTimeout;
    const onError = (error: unknown): void => {
      if (isBadPassword(error)) this.#abandonAll(() => badPassword(queue.name, error));
      else this.#lastError = error;
    };
    this.redis = new Connection(queue, undefined, onError);
    this.#reader = new Connection(queue, connection, onError);
    this.subscription = subscribe(this.#reader, this.redis, (entries, gap) => this.#deliver(entries, gap));
  }

  /** Also once the queue is closed, or a client that it was given has quit. */
  get isClosed(): boolean {
    return this.redis.isClosed || Boolean(this.queue.closing) || this.#queueClient?.status === "end";
  }

  /** Whether a method of the queue would wait in its client, where it would hold up `queue.close()`. */
  get isQueueOffline(): boolean {
    return this.#queueClient ? OFFLINE.has(this.#queueClient.status) : this.#queueClient === undefined;
  }

  addCall(call: JobCall): void {
    if (this.#calls.size === 0) this.#silentMs = 0;
    this.#calls.add(call);
    const pause = Math.min(TICK_MS, this.#offlineTimeout / 4);
    this.#timer ??= setInterval(() => this.#tick(pause), pause);
    this.#timer.ref();
  }

  removeCall(call: JobCall): void {
    if (this.#calls.delete(call) && this.#calls.size === 0) this.#timer?.unref();
  }

  addWatch(watch: JobWatch): void {
    this.#watchesByJob.set(watch.id, (this.#watchesByJob.get(watch.id) ?? new Set()).add(watch));
  }

  removeWatch(watch: JobWatch): void {
    const watches = this.#watchesByJob.get(watch.id);
    if (watches?.delete(watch) && watches.size === 0) this.#watchesByJob.delete(watch.id);
  }

  /**
   * Calls `add`, which adds or finds a job and begins to watch it, when few enough others are under way. A job's
   * events can arrive before its id does, so none is delivered until `add` has ended.
   */
  async whenThereIsRoom(add: () => Promise<void>): Promise<void> {
    await this.subscription.open();
    if (this.#room > 0) this.#room--;
    else await new Promise<void>((resolve) => this.#waitingForRoom.add(resolve));
    const adding = add();
    this.#adding.add(adding);
    await adding.finally(() => {
      this.#adding.delete(adding);
      const [next] = this.#waitingForRoom;
      if (next && this.#waitingForRoom.delete(next)) next();
      else this.#room++;
    });
  }

  /**
   * Writes an entry on each side of the `add` that the caller sends next, on the same connection, and gives their ids.
   * BullMQ's entry for that `add` lies between them.
   */
  async markAroundAdd(): Promise<(string | undefined)[]> {
    const client = this.#queueClient;
    if (!client) return [];
    const key = this.queue.toKey("events");
    const mark = (): Promise<string | undefined> =>
      commandsOf(client)
        .xadd(key, "*", { event: MARK_EVENT }, NO_TRIM)
        .catch(() => undefined);
    const uncork = cork(client);
    const before = mark();
    // `add` awaits a few settled promises before it writes.
    await new Promise((resolve) => process.nextTick(resolve));
    const after = mark();
    uncork();
    return Promise.all([before, after]);
  }

  /** Asks Redis about jobs, and passes on the status of those that have ended or gone. Gives how many have. */
  async poll(watches: JobWatch[]): Promise<number> {
    const ids = watches.map(({ id }) => id);
    const statuses = await this.redis.run<string[]>("tasklightStatuses", ids);
    const ended = statuses.flatMap((json, index) => {
      const status: JobStatus = JSON.parse(json);
      const watch = watches[index] as JobWatch;
      return status.state === "unfinished" && watch.isSameJob(status) ? [] : [{ watch, status }];
    });
    // The stream says more, and for a job that is removed as it completes it is the only record.
    if (ended.length > 0) await this.subscription.catchUp();
    for (const { watch, status } of ended) watch.receiveStatus(status);
    return ended.length;
  }

  /** Says that a damaged event was ignored, once for each kind of damage. */
  reportDamage(why: unknown): void {
    const { message } = describeError(why);
    const kind = message.replace(/\d+/g, "");
    if (this.#noticed.has(kind)) return;
    this.#noticed.add(kind);
    notice(`passed over a damaged event from the queue "${this.queue.name}": ${message}`);
  }

  close(): void {
    clearInterval(this.#timer);
    this.redis.close();
    this.#reader.close();
    this.#abandonAll(() => closed(this.queue.name));
  }

  async #deliver(entries: StreamEntry[], gap: Gap | undefined): Promise<void> {
    if (this.#adding.size > 0) await Promise.allSettled(this.#adding);
    const reached = new Set<JobCall>(gap && this.#calls);
    if (gap) for (const { watch } of reached) watch?.receiveGap(gap, (entries[0] as StreamEntry).id);
    for (const [index, entry] of entries.entries()) {
      for (const watch of this.#watchesByJob.get(entry.fields.jobId ?? "") ?? []) {
        watch.receiveEntry(entries, index);
        reached.add(watch.call);
      }
    }
    // Only now, because what one entry means can depend on the next, which the same script wrote.
    for (const { watch } of reached) watch?.processInbox();
    // With many jobs in flight, fewer and larger reads cost less on both ends.
    const pause = Math.min(LONGEST_PAUSE_MS, this.#calls.size / JOBS_PER_PAUSE_MS);
    if (pause >= 1) await sleep(pause);
  }

  /** Counts ticks and reads no clock, so that a blocked event loop is not taken for a silent Redis. */
  #tick(pause: number): void {
    // A queue has no event for its closing.
    if (this.isClosed) this.close();
    if (this.#calls.size === 0) return;
    this.#silentMs += pause;
    this.#sincePollMs += pause;
    if (this.#silentMs > this.#offlineTimeout)
      this.#abandonAll(() => unreachable(this.queue.name, this.#offlineTimeout, this.#lastError));
    else if (this.#sincePollMs >= Math.min(POLL_MS, this.#offlineTimeout / 4) && !this.#isPolling)
      void this.#pollSome();
  }

  /** `drain`, `clean` and a Redis that lost its data send no event for a job, and the stream may be trimmed. */
  async #pollSome(): Promise<void> {
    this.#isPolling = true;
    this.#sincePollMs = 0;
    try {
      // Jobs are added on the queue's connection, so its silence counts too.
      await Promise.allSettled(this.#adding);
      // Where one job has gone, the rest may well have too.
      for (let left = this.#calls.size; left > 0; left -= JOBS_PER_POLL) {
        const ended = await this.poll(this.#nextToPoll());
        this.#silentMs = 0;
        if (ended === 0) break;
      }
    } catch (error) {
      this.#lastError = error;
    }
    this.#isPolling = false;
  }

  #nextToPoll(): JobWatch[] {
    const chosen: JobWatch[] = [];
    for (const { watch } of this.#calls) {
      if (watch) chosen.push(watch);
      if (chosen.length === JOBS_PER_POLL) break;
    }
    for (const { call } of chosen) if (this.#calls.delete(call)) this.#calls.add(call);
    return chosen;
  }

  #abandonAll(error: () => Error): void {
    for (const call of [...this.#calls]) call.abandon(error());
  }
}
