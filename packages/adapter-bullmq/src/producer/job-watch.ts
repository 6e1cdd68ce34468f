import { isAfter, type StreamEntry } from "../redis/client.js";
import { type JobSnapshot, type JobStatus, readSnapshot } from "../redis/jobs.js";
import { BATCH_EVENT, decodeBatch } from "../wire/batch.js";
import { stopJob } from "./cancel.js";
import { type FindSuccessor, successorFinder } from "./deduplication.js";
import { type Loss, lost, reportedFailure, storedFailure } from "./errors.js";
import type { JobCall } from "./job-call.js";
import type { Gap } from "./subscription.js";

/** An entry of the stream, or something else to do in order with those. */
type InboxItem = StreamEntry | (() => Promise<void> | void);

/** Follows one job to its end. BullMQ alone decides the outcome; the worker's events only add to it. */
export class JobWatch {
  readonly call: JobCall;
  readonly id: string;
  /** As in `JobStatus`. It is unknown for a job that was gone before it could be read. */
  identity: string | undefined;
  /** The job only stands in the way: the call's own is the one that `keepLastIfActive` will add after it. */
  isBeforeNext = false;
  /** A position in the stream. Entries up to it may be those of an earlier job with the same id. */
  readonly #since: string;
  #inbox: InboxItem[] = [];
  /** Set for a deduplicated job, whose place another can take. */
  #findSuccessor: FindSuccessor | undefined;
  #isWaitingForRedis = false;
  /** `"unknown"` until it is seen whether the job is new, was under way already, or had ended or gone. */
  #origin: "unknown" | "new" | "found" | "over" = "unknown";

  constructor(call: JobCall, id: string, since: string, identity: string | undefined) {
    this.call = call;
    this.id = id;
    this.#since = since;
    this.identity = identity;
  }

  /** False once the call has settled, or has moved on to another job. */
  get #isCurrent(): boolean {
    return this.call.watch === this;
  }

  isSameJob({ identity }: JobStatus): boolean {
    return identity !== undefined && identity === this.identity;
  }

  /**
   * Begins with a job that may have been there before the call. `job` was read after `since`.
   * If the call sent an `add`, that ran between `since` and `addedBy`.
   */
  join(job: JobSnapshot, addedBy = job.position, deduplication?: { keepLastIfActive?: boolean }): void {
    if (deduplication) {
      const isBehind = job.hasNext || job.state !== "unfinished";
      const wantsNext = Boolean(deduplication.keepLastIfActive) && job.identity !== this.call.id && isBehind;
      this.#findSuccessor = successorFinder(wantsNext);
      this.isBeforeNext = wantsNext && job.state === "unfinished";
    }
    this.#post(() => this.#catchUpWith(job, addedBy));
  }

  /** Takes `entries[index]`. Nothing is shown until `processInbox`. */
  receiveEntry(entries: StreamEntry[], index: number): void {
    const entry = entries[index] as StreamEntry;
    if (!isAfter(entry.id, this.#since)) return;
    const successor = this.#findSuccessor?.(entries, index);
    if (successor) this.#moveOnTo(successor);
    else this.#inbox.push(entry);
  }

  /** Entries may be missing before the one with the id `nextId`. */
  receiveGap(gap: Gap, nextId: string): void {
    // BullMQ's own ids are numbers, and come round again only if its counter is lost. A custom id can at any time.
    const mayBeReused = gap === "dataLost" || !/^\d+$/.test(this.id);
    if (!mayBeReused || !isAfter(nextId, this.#since)) return;
    this.#inbox.push(async () => {
      if (!(await this.#readOwnJob()) && this.#isCurrent) this.#giveUp("vanished");
    });
  }

  /** Takes what Redis holds under the id, for a job whose end may not be in the stream. */
  receiveStatus(status: JobStatus): void {
    this.#post(() => this.#onStatus(status));
  }

  /** One item at a time, since some need an answer from Redis. */
  processInbox(): void {
    while (!this.#isWaitingForRedis && this.#isCurrent) {
      const item = this.#inbox.shift();
      if (!item) return;
      try {
        const answered = typeof item === "function" ? item() : this.#onEvent(item.fields);
        if (answered) void this.#waitFor(answered);
      } catch (error) {
        // If that was the job's end, a poll will find the outcome that is stored with the job.
        this.call.producer.reportDamage(error);
      }
    }
  }

  async #waitFor(answered: Promise<void>): Promise<void> {
    this.#isWaitingForRedis = true;
    await answered.catch((error) => this.call.abandon(error));
    this.#isWaitingForRedis = false;
    this.processInbox();
  }

  #giveUp(loss: Loss): void {
    this.call.abandon(lost(loss, this.call.producer.queue.name, this.id));
  }

  #post(item: InboxItem): void {
    this.#inbox.push(item);
    this.processInbox();
  }

  #moveOnTo(added: StreamEntry): void {
    const { call } = this;
    if (call.canceled) call.endAsCanceled();
    const next = call.watchJob(added.fields.jobId as string, added.id, undefined);
    if (!next) return;
    next.#origin = "new";
    next.#findSuccessor = successorFinder(false);
    next.#inbox.push(async () => {
      const job = await readSnapshot(call.producer.redis, next.id);
      next.identity = job.identity;
      call.view.attempts = job.attempts;
    });
  }

  /** Throws if the event is damaged. */
  #onEvent(fields: StreamEntry["fields"]): Promise<void> | void {
    const { call } = this;
    const { view, producer } = call;
    // If this job ends with no successor, a poll finds that out.
    if (this.isBeforeNext) return;
    switch (fields.event) {
      case "added":
        // Another job has been given the id, so this one is gone.
        if (this.#origin !== "unknown") return this.#giveUp("vanished");
        this.#origin = "new";
        return;
      case "active":
        return view.start();
      case BATCH_EVENT:
        return view.show(decodeBatch(fields, (problem) => producer.reportDamage(problem)));
      case "progress":
        // BullMQ's own progress is a percentage by custom, when it is a number.
        if (/^\d+(\.\d+)?$/.test(fields.data ?? "")) call.task.progress(Number(fields.data) / 100);
        return;
      case "waiting":
      case "delayed":
      case "waiting-children":
        return view.isRunning ? this.#onRequeue(fields) : undefined;
      case "completed":
        if (fields.returnvalue === undefined) throw new Error("it lacks the job's value");
        return this.#complete(fields.returnvalue);
      case "failed":
        if (fields.failedReason === undefined) throw new Error("it lacks the job's error");
        return this.#fail(fields.failedReason);
      case "removed":
        return call.canceled ? call.endAsCanceled() : this.#giveUp("removed");
    }
  }

  async #onStatus(status: JobStatus): Promise<void> {
    const { call } = this;
    const wasOver = this.#origin === "over";
    if (this.isBeforeNext) return this.#giveUp("lostNext");
    if (!this.isSameJob(status)) {
      const neverSeen = call.isSent ? "joinedRemoved" : "notFound";
      return this.#giveUp(wasOver ? neverSeen : "vanished");
    }
    if (status.state === "unfinished") return;
    call.view.start();
    if (!wasOver) call.view.markGap();
    return status.state === "completed" ? this.#complete(status.text) : this.#fail(status.text);
  }

  /** Works out from a snapshot, and from the entries up to it, how far the job had come. */
  async #catchUpWith(job: JobSnapshot, addedBy: string): Promise<void> {
    const { producer, view } = this.call;
    await producer.subscription.catchUp(job.position);
    if (!this.#isCurrent || this.isBeforeNext) return;
    const later = this.#inbox.filter((item) => typeof item !== "function" && isAfter(item.id, job.position));
    const upToSnapshot = this.#inbox.filter((item) => !later.includes(item));
    const earlier = this.#withoutOtherJobs(upToSnapshot, addedBy);
    this.#inbox = [...earlier, ...later];
    if (this.isSameJob(job)) view.attempts = job.attempts;
    if (earlier.some(isEvent("added"))) return;

    const isOver = job.state !== "unfinished" || !this.isSameJob(job);
    this.#origin = isOver ? "over" : "found";
    if (isOver) this.#inbox = [...earlier, () => this.#onStatus(job)];
    const hasRun = (!isOver && job.isRunning) || earlier.some(isEvent(BATCH_EVENT));
    if (hasRun && !earlier.some(isEvent("active"))) await this.#replayAttempt(job);
  }

  /** A custom id is free again once its job is removed, so the entries up to a snapshot can be of several jobs. */
  #withoutOtherJobs(items: InboxItem[], addedBy: string): InboxItem[] {
    const isAdded = isEvent("added");
    if (!this.call.isSent || this.identity === this.call.id)
      return items.slice(Math.max(0, items.findLastIndex(isAdded)));
    // The first sign of an `add` after `since` is the call's own, or of the same job, unless another job came too soon.
    const own = items.findIndex(isEvent("added", "duplicated", "deduplicated", "debounced"));
    const start = items.slice(own, own + 1).some(isAdded) ? own : 0;
    const next = items.findIndex((item, index) => index > own && isAdded(item));
    if (next < 0) return items.slice(start);
    // The snapshot is of a later job.
    this.identity = undefined;
    const isCertain = isAfter((items[next] as StreamEntry).id, addedBy);
    if (!isCertain) return [() => this.#giveUp("mixedUp")];
    return [...items.slice(start, next), () => this.#giveUp("vanished")];
  }

  /** Shows what the job's present attempt did before the call began. */
  async #replayAttempt({ processedOn }: JobSnapshot): Promise<void> {
    const [entries] = await this.call.producer.redis.readEvents("0-0");
    const isOfAttempt = ({ id, fields }: StreamEntry): boolean =>
      fields.jobId === this.id && fields.startedAt === processedOn && !isAfter(id, this.#since);
    if (!this.#isCurrent) return;
    this.call.view.start();
    if (processedOn) this.#inbox.unshift(...entries.filter(isOfAttempt));
  }

  /** BullMQ writes the same event for a stall, a retry and a job that its processor put off. */
  async #onRequeue({ event, delay }: StreamEntry["fields"]): Promise<void> {
    const { view } = this.call;
    const end = view.reportedEnd;
    const delayMs = event === "delayed" ? Math.max(0, Number(delay) - Date.now()) || 0 : 0;
    if (this.#inbox.slice(0, 1).some(isEvent("stalled"))) view.stall();
    else if (end?.error) view.retry(end.error, delayMs);
    else if (end) view.postpone(end.message ?? "waiting");
    else {
      const job = await this.#readOwnJob();
      if (!this.#isCurrent) return;
      if (event === "waiting-children") view.postpone("waiting for its children");
      else if (!job || job.attemptsMade <= view.failures) view.postpone(event as string);
      else view.retry(storedFailure(job, job.failedReason ?? "", view.starts).error, delayMs);
    }
    // No worker has the job now to see the request.
    if (this.call.canceled) stopJob(this.call);
  }

  #complete(json: string | undefined): void {
    let value: unknown;
    try {
      value = JSON.parse(json || "null");
    } catch (cause) {
      throw new Error("the job's value is not JSON", { cause });
    }
    this.#showStart();
    this.call.complete(value);
  }

  async #fail(reason = "The job failed"): Promise<void> {
    let failure = reportedFailure(this.call.view.reportedEnd);
    if (!failure) {
      const job = await this.#readOwnJob();
      if (!this.#isCurrent) return;
      failure = storedFailure(job, reason, job?.attemptsStarted ?? 0);
    }
    // A job that is canceled between two attempts fails with none under way.
    if (failure.state !== "canceled" || this.call.view.starts === 0) this.#showStart();
    this.call.fail(failure);
  }

  /** A job that has ended has run, even if the event of its start was lost. */
  #showStart(): void {
    const { view } = this.call;
    const hasMissedStart = !view.isRunning && this.#origin === "new";
    view.start();
    if (hasMissedStart) view.markGap();
  }

  /** Gives nothing if the job is gone, or another has its id. */
  async #readOwnJob(): Promise<JobSnapshot | undefined> {
    const job = await readSnapshot(this.call.producer.redis, this.id);
    return this.isSameJob(job) ? job : undefined;
  }
}

function isEvent(...names: string[]): (item: InboxItem) => boolean {
  return (item) => typeof item !== "function" && names.includes(item.fields.event ?? "");
}
