import { randomUUID } from "node:crypto";
import type { Task } from "tasklight";
import { after, attach, reviveError } from "tasklight/adapter";
import { NOT_STOPPED, stopJob } from "./cancel.js";
import type { AttemptFailure } from "./errors.js";
import { JobView } from "./job-view.js";
import { JobWatch } from "./job-watch.js";
import type { Producer } from "./producer.js";

/** One call of `run` or `follow`: its row and its promise. */
export class JobCall {
  /** Stored with the job that it adds, since a job's id alone does not say whose job it is. */
  readonly id: string = randomUUID();
  readonly producer: Producer;
  readonly task: Task;
  readonly view: JobView;
  /** The job's value or error. */
  readonly outcome: Promise<unknown>;
  /** Set once the job's id is known. Deduplication can move the call on to another job. */
  watch: JobWatch | undefined;
  /** Set once its task has been canceled, or has timed out. */
  canceled: { reason: unknown } | undefined;
  /** Whether a job has been sent to Redis for it. */
  isSent = false;
  isSettled = false;
  #resolve: (value: unknown) => void = () => {};
  #reject: (error: unknown) => void = () => {};
  #detach: (() => Promise<void>) | undefined;

  /** After a cancel, a call that has sent a job waits up to `grace` milliseconds to learn what became of it. */
  constructor(producer: Producer, task: Task, grace: number) {
    this.producer = producer;
    this.task = task;
    this.view = new JobView(task);
    this.outcome = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    producer.addCall(this);
    this.#detach = attach(task, {
      cancel: (reason) => {
        if (this.canceled || this.isSettled) return;
        this.canceled = { reason };
        if (!this.isSent) return this.endAsCanceled();
        this.setTimer(grace, () => this.endAsCanceled(NOT_STOPPED));
        stopJob(this);
      },
    });
  }

  /** Takes the outcome from that job from now on. Gives nothing if the call has settled. */
  watchJob(id: string, since: string, identity: string | undefined): JobWatch | undefined {
    if (this.isSettled) return undefined;
    if (this.watch) {
      this.producer.removeWatch(this.watch);
      this.view.changeJob();
    }
    this.watch = new JobWatch(this, id, since, identity);
    this.producer.addWatch(this.watch);
    return this.watch;
  }

  /** A timer that ends with the call. */
  setTimer(ms: number, callback: () => void): void {
    const stop = after(ms, () => this.isSettled || callback());
    this.outcome.then(stop, stop);
  }

  /** The job has completed. That stands even after a cancel, or whoever saw the row would run the job again. */
  complete(value: unknown): void {
    const { task, view } = this;
    const end = view.reportedEnd;
    const isSkipped = end?.state === "skipped";
    const message = end?.error ? undefined : end?.message;
    view.end();
    if (this.canceled) {
      task.warn("The job finished before the cancel reached it");
      view.row.overrule({ state: isSkipped ? "skipped" : "succeeded", message }, value);
    } else if (isSkipped) task.skip(message);
    else if (message !== undefined) task.succeed(message);
    this.#leave();
    this.#resolve(value);
  }

  /** The job has failed for good, or was canceled on its worker. */
  fail({ state, hint, error: info }: AttemptFailure): void {
    const error = reviveError(info);
    this.view.end();
    if (hint) this.task.hint(hint);
    if (this.canceled && state !== "canceled") this.view.row.overrule({ state: "failed", error });
    this.#leave();
    if (state === "canceled") this.task.cancel(error);
    this.#reject(error);
  }

  /** Gives up without knowing the job's outcome. */
  abandon(error: Error): void {
    if (this.isSettled) return;
    // The row will say only "canceled", as if the job had never run.
    if (this.canceled) this.endAsCanceled(error.message);
    else this.#endWith("failed", error);
  }

  /** Ends a call that was canceled. `warning` says why its job may have run all the same. */
  endAsCanceled(warning?: string): void {
    if (this.isSettled) return;
    if (warning) {
      this.view.start();
      this.task.warn(warning);
    }
    this.#endWith("canceled", this.canceled?.reason);
  }

  #endWith(state: "failed" | "canceled", error: unknown): void {
    this.view.closeAttempt({ state, error });
    this.#leave();
    this.#reject(error);
  }

  #leave(): void {
    this.isSettled = true;
    if (this.watch) this.producer.removeWatch(this.watch);
    this.watch = undefined;
    this.producer.removeCall(this);
    void this.#detach?.();
  }
}
