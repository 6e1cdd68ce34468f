import type { ErrorInfo, FinishEvent, Task } from "tasklight";
import { type Adoption, adopt, describeError, type QueuedRow } from "tasklight/adapter";
import type { Batch, RunKey } from "../wire/batch.js";
import { lostWorker } from "./errors.js";

/** A run of the job whose worker reports. */
interface Run extends RunKey {
  adoption: Adoption;
  nextBatch: number;
}

/** Shows one job: its row, and under it the tasks of each run in turn. */
export class JobView {
  /** Whether a worker has the job. */
  isRunning = false;
  /** The job's `attemptsStarted`, as far as has been seen. */
  starts = 0;
  /** The job's `attempts` option. */
  attempts = 1;
  readonly #task: Task;
  readonly #row: QueuedRow;
  #run: Run | undefined;
  /** Batches of runs up to this one are ignored. A worker that stalled may wake up and send more. */
  #lastEndedRun = 0;
  #retries = 0;
  /** Retries that used up none of this job's attempts: stalls, and the retries of a job that it replaced. */
  #freeRetries = 0;
  #hasStatus = false;
  #hasMarkedGap = false;

  constructor(task: Task, row: QueuedRow) {
    this.#task = task;
    this.#row = row;
  }

  /** Whether the job is running on a worker that uses Tasklight, as far as is known. */
  get isReported(): boolean {
    return this.isRunning && this.#run !== undefined;
  }

  /** How many runs have been shown as failed, not counting stalls. */
  get failures(): number {
    return this.#retries - this.#freeRetries;
  }

  /** How the worker says that this run ended. */
  get reportedEnd(): FinishEvent | undefined {
    return this.#run?.adoption.rootEnd;
  }

  start(): void {
    if (this.isRunning) return;
    if (this.#run) this.end();
    this.isRunning = true;
    this.starts++;
    this.#row.start();
    if (this.#hasStatus) this.#task.status();
    this.#hasStatus = false;
  }

  show(batch: Batch): void {
    const run = this.#runOf(batch);
    if (!run || batch.number < run.nextBatch) return;
    if (batch.number > run.nextBatch) this.markGap();
    run.nextBatch = batch.number + 1;
    this.#hasMarkedGap = false;
    for (const recorded of batch.events) run.adoption.accept(recorded);
  }

  /** Says that events were lost. This is a warning, since one of them may have been. */
  markGap(): void {
    if (this.#hasMarkedGap) return;
    this.#hasMarkedGap = true;
    this.#task.warn("[lines missed: some of this job's events did not arrive from the queue]");
  }

  /** The run failed, and BullMQ will make another. */
  retry(error: ErrorInfo, delayMs: number): void {
    this.end();
    const attempts = Math.max(this.attempts + this.#freeRetries, ++this.#retries + 1);
    this.#row.retry({ error, delayMs, attempts });
  }

  /** The run's worker is gone. That uses up none of the job's attempts. */
  stall(): void {
    const error = lostWorker();
    this.#freeRetries++;
    this.closeRun({ state: "failed", error });
    this.retry(describeError(error), 0);
  }

  /** The processor handed the job back without failing. */
  postpone(why: string): void {
    // `moveToDelayed` writes its event before the processor has ended, so the run's last batch may be still to come.
    if (this.#run && !this.reportedEnd) this.isRunning = false;
    else this.end();
    this.#hasStatus = true;
    this.#task.status(why);
  }

  /** The run has ended on its worker. Tasks that are still open here have ended too, but nobody knows how. */
  end(): void {
    if (this.#run && !this.reportedEnd) this.markGap();
    this.closeRun({ state: "canceled", error: "Its end was missed" });
  }

  /** Stops showing the run, and ends its open tasks as `ending` says. */
  closeRun(ending: Parameters<Adoption["close"]>[0]): void {
    void this.#run?.adoption.close(ending);
    this.#run = undefined;
    this.#lastEndedRun = this.starts;
    this.isRunning = false;
  }

  /** The row now stands for another job, whose runs are counted from the start. */
  changeJob(): void {
    this.end();
    this.starts = this.#lastEndedRun = 0;
    this.#freeRetries = this.#retries;
  }

  #runOf({ attempt, startedAt }: RunKey): Run | undefined {
    const run = this.#run;
    const order = run ? attempt - run.attempt || startedAt - run.startedAt : 1;
    if (order === 0) return run;
    if (order < 0 || attempt <= this.#lastEndedRun) return undefined;
    if (run && this.isRunning) {
      // A new run has begun, and the events about the end of the last one were lost.
      this.markGap();
      const { error } = this.reportedEnd ?? {};
      if (error) this.retry(error, 0);
      else this.stall();
    }
    this.start();
    this.starts = attempt;
    this.#lastEndedRun = attempt - 1;
    this.#run = {
      attempt,
      startedAt,
      nextBatch: 0,
      adoption: adopt(this.#task, undefined, { mergesRoot: true }),
    };
    return this.#run;
  }
}
