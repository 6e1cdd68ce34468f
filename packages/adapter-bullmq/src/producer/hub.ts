import { setTimeout as sleep } from "node:timers/promises";
import type { ConnectionOptions, Queue } from "bullmq";
import { describeError, notice } from "tasklight/adapter";
import { closed, unreachable } from "./errors.js";
import { type Entry, Subscription } from "./subscription.js";

/** More would write events faster than they can be read, and the stream would be trimmed ahead of its reader. */
const MAX_ADDING = 200;
const JOBS_PER_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 10;
const SWEEP_MS = 1000;
const SWEEP_SIZE = 100;

/** What Redis holds of a job that has ended. */
export type Verdict = { state: "missing" } | { state: "completed" | "failed"; text: string | undefined };

/** Someone who waits for a job. */
export interface Watcher {
  /** Known once the job has been added. */
  readonly id: string | undefined;
  hear(entry: Entry): void;
  /** All of one read has been heard. Events that one script wrote can now be judged together. */
  consider(): void;
  /** The job has ended, and the stream did not say so. */
  hearVerdict(verdict: Verdict): void;
  abandon(error: unknown): void;
}

/** Gives each job's events to its watchers, and sees to it that none of them waits for ever. */
export class Hub {
  readonly queue: Queue;
  readonly subscription: Subscription;
  isClosed = false;
  readonly #offlineTimeout: number;
  /** Those that were verified longest ago come first. */
  readonly #watchers = new Set<Watcher>();
  readonly #byJob = new Map<string, Set<Watcher>>();
  readonly #adding = new Set<Promise<unknown>>();
  readonly #inLine = new Set<() => void>();
  readonly #noticed = new Set<string>();
  #ticker: NodeJS.Timeout | undefined;
  #silentMs = 0;
  #isSweeping = false;

  constructor(queue: Queue, connection: ConnectionOptions, offlineTimeout: number) {
    this.queue = queue;
    this.subscription = new Subscription(queue, connection, (entries) => this.#deliver(entries));
    this.#offlineTimeout = offlineTimeout;
  }

  enter(watcher: Watcher): void {
    this.#watchers.add(watcher);
    if (this.#ticker) return;
    const pause = Math.min(SWEEP_MS, this.#offlineTimeout / 4);
    this.#silentMs = 0;
    this.#ticker = setInterval(() => this.#tick(pause), pause);
  }

  /** From now on, `watcher` hears the events of the job `id`. */
  route(id: string, watcher: Watcher): void {
    if (this.#watchers.has(watcher)) this.#byJob.set(id, (this.#byJob.get(id) ?? new Set()).add(watcher));
  }

  leave(watcher: Watcher): void {
    const { id = "" } = watcher;
    const others = this.#byJob.get(id);
    if (others?.delete(watcher) && others.size === 0) this.#byJob.delete(id);
    if (!this.#watchers.delete(watcher) || this.#watchers.size > 0) return;
    clearInterval(this.#ticker);
    this.#ticker = undefined;
  }

  /** Calls `add` in its turn. A job's events can come before its id does, so none is delivered until `add` has routed it. */
  admit(add: () => Promise<void>): Promise<void> {
    return new Promise((resolve) => {
      this.#inLine.add(() => {
        const adding = add();
        const next = (): void => {
          this.#adding.delete(adding);
          this.#admitNext();
        };
        this.#adding.add(adding);
        adding.then(next, next);
        resolve(adding);
      });
      this.#admitNext();
    });
  }

  /** Asks Redis about jobs, and tells those that have ended. Gives how many have. */
  async verify(watchers: Watcher[]): Promise<number> {
    const verdicts = await Promise.all(watchers.map(({ id }) => this.#verdictOn(id as string)));
    const ended = verdicts.filter((verdict) => verdict !== undefined).length;
    // The stream says more, and for a job that is removed as it completes it is the only record.
    if (ended > 0) await this.subscription.catchUp();
    for (const [index, verdict] of verdicts.entries()) if (verdict) watchers[index]?.hearVerdict(verdict);
    return ended;
  }

  /** Says once for each reason that an event was passed over. */
  passOver(why: unknown): void {
    const { message } = describeError(why);
    const kind = message.replace(/\d+/g, "");
    if (this.#noticed.has(kind)) return;
    this.#noticed.add(kind);
    notice(`passed over a damaged event from the queue "${this.queue.name}": ${message}`);
  }

  close(): Promise<void> {
    this.isClosed = true;
    this.#abandonAll(() => closed(this.queue.name));
    return this.subscription.close();
  }

  #admitNext(): void {
    const [next] = this.#inLine;
    if (!next || this.#adding.size >= MAX_ADDING) return;
    this.#inLine.delete(next);
    next();
  }

  async #deliver(entries: Entry[]): Promise<void> {
    if (this.#adding.size > 0) await Promise.allSettled(this.#adding);
    const told = new Set<Watcher>();
    for (const entry of entries) {
      for (const watcher of this.#byJob.get(entry.fields.jobId ?? "") ?? []) {
        watcher.hear(entry);
        told.add(watcher);
      }
    }
    for (const watcher of told) watcher.consider();
    // With many jobs in flight, fewer and larger reads cost less on both ends.
    const pause = Math.min(LONGEST_PAUSE_MS, this.#watchers.size / JOBS_PER_PAUSE_MS);
    if (pause >= 1) await sleep(pause);
  }

  /** Counts ticks and reads no clock, so that a blocked event loop is not taken for a silent Redis. */
  #tick(pause: number): void {
    const { queue, subscription } = this;
    if (queue.closing) this.#abandonAll(() => closed(queue.name));
    else if (this.#silentMs >= this.#offlineTimeout)
      this.#abandonAll(() => unreachable(queue.name, this.#offlineTimeout, subscription.lastError));
    else if (!this.#isSweeping) void this.#sweep();
    this.#silentMs += pause;
  }

  /** `drain`, `clean` and a Redis that lost its data send no event for a job, and the stream may be trimmed. */
  async #sweep(): Promise<void> {
    this.#isSweeping = true;
    try {
      let watchers = this.#nextToVerify();
      // With no job to ask about, any question shows that Redis is there.
      if (watchers.length === 0) await this.#verdictOn("0");
      // Where one job has gone, the rest may well have too.
      for (
        let left = this.#watchers.size;
        (await this.verify(watchers)) > 0 && left > 0;
        left -= SWEEP_SIZE
      ) {
        this.#silentMs = 0;
        watchers = this.#nextToVerify();
      }
      this.#silentMs = 0;
    } catch (error) {
      this.subscription.lastError = error;
    }
    this.#isSweeping = false;
  }

  #nextToVerify(): Watcher[] {
    const chosen: Watcher[] = [];
    for (const watcher of this.#watchers) {
      if (watcher.id !== undefined && chosen.push(watcher) === SWEEP_SIZE) break;
    }
    for (const watcher of chosen) if (this.#watchers.delete(watcher)) this.#watchers.add(watcher);
    return chosen;
  }

  async #verdictOn(id: string): Promise<Verdict | undefined> {
    const [status, text] = (await this.queue.getBackend().isFinished(id, true)) as [number, string | null];
    if (status === 0) return undefined;
    return status < 0
      ? { state: "missing" }
      : { state: status === 1 ? "completed" : "failed", text: text ?? undefined };
  }

  #abandonAll(error: () => Error): void {
    for (const watcher of [...this.#watchers]) watcher.abandon(error());
  }
}
