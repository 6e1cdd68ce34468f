import type { ErrorInfo, FinishEvent, Task } from "tasklight";
import { type Adoption, adopt, describeError, type QueuedRow, queuedRow } from "tasklight/adapter";
import type { Batch } from "../wire/batch.js";
import { coded } from "./errors.js";

/** An attempt of the job whose worker reports. */
interface ReportedAttempt extends Pick<Batch, "attempt" | "startedAt"> {
  adoption: Adoption;
  nextBatch: number;
}

/** Shows one job: its row, and under it the tasks of each attempt in order. */
export class JobView {
  /** Whether a worker has the job. */
  isRunning = false;
  /** The job's `attemptsStarted`, as far as has been seen. */
  starts = 0;
  /** The job's `attempts` option. */
  attempts = 1;
  readonly row: QueuedRow;
  readonly #task: Task;
  #attempt: ReportedAttempt | undefined;
  /** Batches of attempts up to this one are ignored. A worker that stalled may wake up and send more. */
  #lastEnded = 0;
  #retries = 0;
  /** Retries that used up none of this job's attempts: stalls, and the retries of a job that it replaced. */
  #freeRetries = 0;
  #hasStatus = false;
  #hasMarkedGap = false;

  constructor(task: Task) {
    this.#task = task;
    this.row = queuedRow(task);
  }

  /** Whether the job is running on a worker that uses Tasklight, as far as is known. */
  get isReported(): boolean {
    return this.isRunning && this.#attempt !== undefined;
  }

  /** How many attempts have been shown as failed, not counting stalls. */
  get failures(): number {
    return this.#retries - this.#freeRetries;
  }

  /** How the worker says that this attempt ended. */
  get reportedEnd(): FinishEvent | undefined {
    return this.#attempt?.adoption.rootEnd;
  }

  start(): void {
    if (this.isRunning) return;
    if (this.#attempt) this.end();
    this.isRunning = true;
    this.starts++;
    this.row.start();
    if (this.#hasStatus) this.#task.status();
    this.#hasStatus = false;
  }

  show(batch: Batch): void {
    const shown = this.#attemptOf(batch);
    if (!shown || batch.number < shown.nextBatch) return;
    if (batch.number > shown.nextBatch) this.markGap();
    shown.nextBatch = batch.number + 1;
    this.#hasMarkedGap = false;
    for (const recorded of batch.events) shown.adoption.accept(recorded);
  }

  /** Says that events were lost. This is a warning, since one of them may have been. */
  markGap(): void {
    if (this.#hasMarkedGap) return;
    this.#hasMarkedGap = true;
    this.#task.warn("[lines missed: some of this job's events did not arrive from the queue]");
  }

  /** The attempt failed, and BullMQ will make another. */
  retry(error: ErrorInfo, delayMs: number): void {
    this.end();
    const attempts = Math.max(this.attempts + this.#freeRetries, ++this.#retries + 1);
    this.row.retry({ error, delayMs, attempts });
  }

  /** The attempt's worker is gone. That uses up none of the job's attempts. */
  stall(): void {
    const error = coded("ERR_JOB_STALLED", "The worker was lost: it died, or did not renew the job's lock");
    this.#freeRetries++;
    this.closeAttempt({ state: "failed", error });
    this.retry(describeError(error), 0);
  }

  /** The processor handed the job back without failing. */
  postpone(why: string): void {
    // `moveToDelayed` writes its event before the processor has ended, so the attempt's last batch may be still to come.
    if (this.#attempt && !this.reportedEnd) this.isRunning = false;
    else this.end();
    this.#hasStatus = true;
    this.#task.status(why);
  }

  /** The attempt has ended on its worker. Tasks that are still open here have ended too, but nobody knows how. */
  end(): void {
    if (this.#attempt && !this.reportedEnd) this.markGap();
    this.closeAttempt({ state: "canceled", error: "Its end was missed" });
  }

  /** Stops showing the attempt, and ends its open tasks as `ending` says. */
  closeAttempt(ending: Parameters<Adoption["close"]>[0]): void {
    void this.#attempt?.adoption.close(ending);
    this.#attempt = undefined;
    this.#lastEnded = this.starts;
    this.isRunning = false;
  }

  /** The row now stands for another job, whose attempts are counted from the start. */
  changeJob(): void {
    this.end();
    this.starts = this.#lastEnded = 0;
    this.#freeRetries = this.#retries;
  }

  #attemptOf({ attempt, startedAt }: Batch): ReportedAttempt | undefined {
    const shown = this.#attempt;
    const order = shown ? attempt - shown.attempt || startedAt - shown.startedAt : 1;
    if (order === 0) return shown;
    if (order < 0 || attempt <= this.#lastEnded) return undefined;
    if (shown && this.isRunning) {
      // A new attempt has begun, and the events about the end of the last one were lost.
      this.markGap();
      const { error } = this.reportedEnd ?? {};
      if (error) this.retry(error, 0);
      else this.stall();
    }
    this.start();
    this.starts = attempt;
    this.#lastEnded = attempt - 1;
    const adoption = adopt(this.#task, undefined, { mergesRoot: true });
    this.#attempt = { attempt, startedAt, nextBatch: 0, adoption };
    return this.#attempt;
  }
}
