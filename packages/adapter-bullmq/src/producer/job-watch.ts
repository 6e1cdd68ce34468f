import { setTimeout as sleep } from "node:timers/promises";
import type { Job } from "bullmq";
import type { Task } from "tasklight";
import { attach, queuedRow, reviveError } from "tasklight/adapter";
import { BATCH_EVENT, decodeBatch, type Fields } from "../wire/batch.js";
import { notFound, removed, vanished } from "./errors.js";
import { failureIn, lookUpFailure } from "./failure.js";
import type { Hub, Verdict, Watcher } from "./hub.js";
import { JobView } from "./job-view.js";
import { type Entry, isAfter } from "./subscription.js";

const RETRY_MS = 200;

type News = { fields: Fields } | { verdict: Verdict };

/** Follows one job to its end. BullMQ alone decides the outcome; the worker's events only add to it. */
export class JobWatch implements Watcher {
  id: string | undefined;
  /** The job's value or error. */
  readonly outcome: Promise<unknown>;
  readonly view: JobView;
  isSettled = false;
  /** Set once its task has been canceled, or has timed out. */
  canceled: { reason: unknown } | undefined;
  /** Whether a job has been sent to Redis for it. */
  isSent = false;
  /** Called when a worker lets go of the job and it has not ended. */
  onRequeue: (() => void) | undefined;
  /** Called with a job that was there before. */
  onFound: ((job: Job) => void) | undefined;
  readonly #hub: Hub;
  readonly #task: Task;
  readonly #inbox: News[] = [];
  #resolve: (value: unknown) => void = () => {};
  #reject: (error: unknown) => void = () => {};
  #detach: (() => Promise<void>) | undefined;
  #since: string | undefined;
  #isAsking = false;
  /** `"unknown"` until it is seen whether the job is new, was under way already, or had ended or gone. */
  #origin: "unknown" | "new" | "found" | "over" = "unknown";

  constructor(hub: Hub, task: Task, onCancel: (watch: JobWatch) => void) {
    this.#hub = hub;
    this.#task = task;
    this.view = new JobView(task, queuedRow(task));
    this.outcome = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    hub.enter(this);
    this.#detach = attach(task, {
      cancel: (reason) => {
        if (this.canceled || this.isSettled) return;
        this.canceled = { reason };
        onCancel(this);
      },
    });
  }

  /** `since` is a mark in the stream. Events before it may be those of an earlier job with the same id. */
  listen(id: string, since: string | undefined): void {
    this.id = id;
    this.#since = since;
    this.#hub.route(id, this);
  }

  hear(entry: Entry): void {
    if (this.#since === undefined || isAfter(entry.id, this.#since)) this.#inbox.push(entry);
  }

  /** One piece of news at a time, since some need a question to Redis. */
  consider(): void {
    while (!this.#isAsking && !this.isSettled) {
      const news = this.#inbox.shift();
      if (!news) return;
      const asking = "verdict" in news ? this.#onVerdict(news.verdict) : this.#onEvent(news.fields);
      if (!asking) continue;
      this.#isAsking = true;
      const goOn = (): void => {
        this.#isAsking = false;
        this.consider();
      };
      asking.then(goOn, (error) => this.abandon(error));
    }
  }

  hearVerdict(verdict: Verdict): void {
    this.#post({ verdict });
  }

  /** Begins with what has become of a job that this watch did not add. */
  join(): void {
    this.#post({ fields: { event: "duplicated" } });
  }

  abandon(error: unknown): void {
    if (this.isSettled) return;
    const { canceled } = this;
    this.view.cut(canceled ? { state: "canceled", error: canceled.reason } : { state: "failed", error });
    this.#leave();
    this.#reject(error);
  }

  #leave(): void {
    this.isSettled = true;
    this.#hub.leave(this);
    void this.#detach?.();
  }

  #post(news: News): void {
    this.#inbox.push(news);
    this.consider();
  }

  #onEvent(fields: Fields): Promise<void> | void {
    const { view } = this;
    switch (fields.event) {
      case "added":
        this.#origin = "new";
        return;
      case "duplicated":
      case "deduplicated":
        return this.#origin === "unknown" ? this.#catchUp() : undefined;
      case "active":
        return view.start();
      case BATCH_EVENT:
        return this.#show(fields);
      case "progress":
        // BullMQ's own progress is a percentage by custom, when it is a number.
        if (/^\d+(\.\d+)?$/.test(fields.data ?? "")) this.#task.progress(Number(fields.data) / 100);
        return;
      case "waiting":
      case "delayed":
      case "waiting-children":
        return view.isRunning ? this.#requeue(fields) : undefined;
      case "completed":
        if (fields.returnvalue === undefined) return this.#hub.passOver("it lacks the job's value");
        return this.#complete(fields.returnvalue);
      case "failed":
        if (fields.failedReason === undefined) return this.#hub.passOver("it lacks the job's error");
        return this.#fail(fields.failedReason);
      case "removed":
        return this.abandon(removed(this.#hub.queue.name, this.id as string));
    }
  }

  #onVerdict(verdict: Verdict): Promise<void> | void {
    const wasOver = this.#origin === "over";
    if (verdict.state === "missing")
      return this.abandon((wasOver ? notFound : vanished)(this.#hub.queue.name, this.id as string));
    this.view.start();
    if (!wasOver) this.view.markGap();
    return verdict.state === "completed" ? this.#complete(verdict.text, true) : this.#fail(verdict.text);
  }

  async #catchUp(): Promise<void> {
    const { queue, subscription } = this.#hub;
    const job = await this.#ask(() => queue.getJob(this.id as string));
    const isOver = !job || Boolean(job.finishedOn);
    this.#origin = isOver ? "over" : "found";
    if (job) {
      this.view.attempts = job.opts.attempts || 1;
      this.onFound?.(job);
    }
    const isActive = !isOver && (await this.#ask(() => job.isActive()));
    if (isOver) await this.#ask(() => this.#hub.verify([this]));
    else if (isActive) await this.#ask(() => subscription.catchUp());
    // The job has moved on meanwhile. If its run began after the mark, all of that run is in the inbox.
    const hasHeard = (name: string): boolean =>
      this.#inbox.some((news) => "fields" in news && news.fields.event === name);
    if (job && !hasHeard("active") && (isActive || hasHeard(BATCH_EVENT))) await this.#replay(job);
  }

  /** Shows what the job's present run has done so far. */
  async #replay(job: Job): Promise<void> {
    const history = await this.#ask(() => this.#hub.subscription.history());
    const since = this.#since ?? "0-0";
    const isOfRun = ({ id, fields }: Entry): boolean =>
      fields.jobId === job.id && fields.startedAt === String(job.processedOn) && !isAfter(id, since);
    if (this.isSettled) return;
    this.view.start();
    this.#inbox.unshift(...(history ?? []).filter(isOfRun));
  }

  #show(fields: Fields): void {
    try {
      const batch = decodeBatch(fields, () => this.#hub.passOver("one of its lines cannot be read"));
      this.view.show(batch);
    } catch (error) {
      this.#hub.passOver(error);
    }
  }

  /** BullMQ's events for a stall, a retry and a postponement look alike. */
  async #requeue({ event, delay }: Fields): Promise<void> {
    const { view } = this;
    const [next] = this.#inbox;
    const delayMs = event === "delayed" ? Math.max(0, Number(delay) - Date.now()) || 0 : 0;
    if (next && "fields" in next && next.fields.event === "stalled") view.stall();
    else if (view.told?.error) view.retry(view.told.error, delayMs);
    else if (view.told) view.postpone(view.told.message ?? "waiting");
    else {
      const job = await this.#ask(() => this.#hub.queue.getJob(this.id as string));
      const isRetry = job && event !== "waiting-children" && job.attemptsMade > view.failures;
      const failure = isRetry && (await lookUpFailure(this.#hub.queue, job, job.failedReason, view.starts));
      if (this.isSettled) return;
      if (failure) view.retry(failure.error, delayMs);
      else view.postpone(event === "waiting-children" ? "waiting for its children" : (event as string));
    }
    this.onRequeue?.();
  }

  #complete(json: string | undefined, isFinal = false): void {
    let value: unknown;
    try {
      value = JSON.parse(json || "null");
    } catch (cause) {
      const error = new Error("the job's value is not JSON", { cause });
      // A sweep will find what the job itself holds.
      if (isFinal) this.abandon(error);
      else this.#hub.passOver(error);
      return;
    }
    const task = this.#task;
    const { told } = this.view;
    this.#endRun();
    if (this.canceled) task.warn("The job finished before the cancel reached it");
    if (told?.state === "skipped") task.skip(told.message);
    else if (told?.message !== undefined && !told.error) task.succeed(told.message);
    this.#leave();
    this.#resolve(value);
  }

  async #fail(reason = "The job failed"): Promise<void> {
    const { view } = this;
    const { queue } = this.#hub;
    let failure = failureIn(view.told);
    if (!failure) {
      const job = await this.#ask(() => queue.getJob(this.id as string));
      failure = await lookUpFailure(queue, job, reason, job?.attemptsStarted ?? 0);
      if (this.isSettled) return;
    }
    const error = reviveError(failure.error);
    this.#endRun();
    if (failure.hint) this.#task.hint(failure.hint);
    this.#leave();
    if (failure.state === "canceled") this.#task.cancel(error);
    this.#reject(error);
  }

  #endRun(): void {
    const { view } = this;
    const hasMissedStart = !view.isRunning && this.#origin === "new";
    view.start();
    if (hasMissedStart) view.markGap();
    view.end();
  }

  /** Asks until Redis answers. The hub gives up on a Redis that stays away. */
  async #ask<T>(question: () => Promise<T>): Promise<T | undefined> {
    while (!this.isSettled) {
      try {
        const answer = await question();
        return this.isSettled ? undefined : answer;
      } catch (error) {
        if (!isConnectionError(error)) throw error;
        await sleep(RETRY_MS);
      }
    }
    return undefined;
  }
}

/** A client that is set to fail fast gives these while it reconnects. */
function isConnectionError(error: unknown): boolean {
  return /max retries per request|Stream isn't writeable|Connection is closed|ECONN|LOADING/.test(
    String(error),
  );
}
