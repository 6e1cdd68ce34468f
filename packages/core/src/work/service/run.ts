import { describeError } from "../../base/errors/describe.js";
import { abortError, namedError } from "../../base/errors/named.js";
import { formatElapsed } from "../../base/text/units.js";
import { after, afterPoll } from "../../base/time.js";
import { ignore, peek } from "../../base/values.js";
import { callsForEvidence } from "../../events/outcome.js";
import type { Service } from "../../types/service.js";
import type { Task } from "../../types/task.js";
import type { Attempt } from "../attempt.js";
import { deferred, silence } from "../awaitable.js";
import { attemptOf } from "../context.js";
import { markProcessFailed } from "../exit-status.js";
import { join, leave } from "../join.js";
import { roots } from "../roots.js";
import { TaskNode } from "../task.js";
import {
  type Abort,
  type Body,
  type Outcome,
  type Owner,
  type Place,
  type Plan,
  type Settlement,
  SUCCEEDED,
  type Work,
} from "../types.js";
import { Readiness, type Ready } from "./readiness.js";

/** A task that is meant to go on. Once it is ready, only being stopped is a good end. */
export class ServiceRun implements Work, Owner {
  readonly openEnded = "service";
  readonly #task: TaskNode;
  readonly #place: Place;
  readonly #readiness: Readiness;
  readonly #whenReady = deferred<Service>(() => this.#task.failure.markHandled());
  readonly #whenGone = deferred<void>();
  #isReady = false;
  #isReleased = false;
  #isStopping = false;
  #cancelTimeout: () => void = ignore;

  constructor(title: string, body: Body, plan: Plan, ready: Ready, place: Place) {
    const defaultOutcome = (): Outcome => {
      const when = this.#isReady
        ? "without being stopped"
        : `before it was ready${this.#readiness.lastCheck}`;
      return { state: "failed", error: new Error(`The service "${title}" ended ${when}`) };
    };
    const onLine = (text: string): void => this.#readiness.onLine(text);
    this.#place = place;
    this.#readiness = new Readiness(ready, (shown, match) => this.#becomeReady(shown, match));
    this.#task = new TaskNode(
      title,
      (handle) => this.#serve(body, handle),
      { ...plan, timeout: undefined, isService: true, onLine, defaultOutcome },
      place.parent?.task,
      place.output,
      this,
    );
  }

  /** Resolves once the service is ready. */
  start(timeout: number): Promise<Service> {
    if (timeout !== Infinity) this.#cancelTimeout = after(timeout, () => this.#timeOut(timeout));
    join(this, this.#place);
    this.#task.begin();
    return this.#whenReady.promise;
  }

  /** A ready service ignores its parent's cancel. The parent stops it later, once the tasks that use it have ended. */
  cancel(abort: Abort): void {
    const isFromParent = abort === this.#place.parent?.children.abort;
    if (this.#isReady && isFromParent && !this.#isStopping) return;
    this.#beginStopping();
    this.#task.cancel(abort);
  }

  halt(reason: unknown): void {
    this.#beginStopping();
    this.#task.halt(reason);
  }

  /** A service that has crashed is not "stopped", though it was waiting to retry or its output was still being read. */
  release(): void {
    if (this.#isStopping || this.#isReleased) return;
    this.#isReleased = true;
    this.#task.stopRetrying();
    const settling = settleEndedWork(this.#task);
    if (settling.length === 0 && this.#isReady) this.#stopIfRunning();
    // By then its function has seen how that work ended, or has failed at its very start.
    else void Promise.all(settling).then(() => afterPoll(() => this.#stopIfRunning()));
  }

  unfinishedTasks(): TaskNode[] {
    return this.#task.unfinishedTasks();
  }

  onFinish(settlement: Settlement): void {
    const { title, state } = this.#task;
    const { parent } = this.#place;
    const error = settlement.ok ? abortError(`The service "${title}" was stopped`) : settlement.error;
    this.#beginStopping();
    if (parent || state !== "failed") silence(this.#whenReady.promise);
    // Before it is ready, the call rejects. Afterwards no promise is left to do that.
    if (!this.#isReady) this.#task.raiseIfFailed(this.#place);
    else if (state === "failed") this.#failParent(error);
    leave(this, this.#place, () => {
      this.#whenReady.reject(error);
      this.#whenGone.resolve();
    });
  }

  async #serve(body: Body, handle: Task): Promise<void> {
    const attempt = attemptOf(handle) as Attempt;
    const precheck = this.#readiness.precheck(attempt);
    if (precheck) await precheck;
    if (attempt.outcome) return;
    try {
      const serving = body(handle);
      this.#readiness.startPolling(attempt);
      await serving;
    } catch (error) {
      // A stopped service has succeeded whatever it throws, so an error that is more than the stop itself needs a warning.
      const isStop = error === this.#task.abort?.reason || peek(error, "name") === "AbortError";
      if (this.#isStopping && !isStop) handle.warn(`While stopping: ${describeError(error).message}`);
      throw error;
    }
  }

  #becomeReady(shown: string, match: RegExpExecArray | undefined): void {
    const task = this.#task;
    if (this.#isReady || this.#isStopping || task.attempt?.outcome) return;
    this.#isReady = true;
    this.#cancelTimeout();
    this.#readiness.stop();
    task.report({ type: "update", id: task.id, time: Date.now(), status: "ready", ready: shown });
    const stop = (): Promise<void> => {
      this.release();
      return this.#whenGone.promise;
    };
    this.#whenReady.resolve({ match, stop, [Symbol.asyncDispose]: stop });
  }

  #timeOut(timeout: number): void {
    const message = `The service "${this.#task.title}" was not ready after ${formatElapsed(timeout)}`;
    const error = namedError("TimeoutError", message + this.#readiness.lastCheck);
    this.#stop({ state: "failed", error }, error);
  }

  #beginStopping(): void {
    this.#isStopping = true;
    this.#cancelTimeout();
    this.#readiness.stop();
  }

  #stopIfRunning(): void {
    if (this.#isStopping) return;
    const abort = this.#place.parent?.children.abort;
    const reason = Object.assign(abortError("The service was stopped"), {
      afterFailure: this.#hasUserFailed(),
      // For a command that is to get the signal that this process got.
      ...(abort?.cause === "signal" && { signal: peek(abort.reason, "signal") }),
    });
    const outcome: Outcome = this.#isReady
      ? { ...SUCCEEDED, message: "stopped" }
      : { state: "canceled", error: reason };
    this.#stop(outcome, reason);
  }

  #stop(outcome: Outcome, reason: unknown): void {
    const attempt = this.#task.openAttempt;
    this.#beginStopping();
    if (!attempt) {
      this.#task.finish(outcome);
      return;
    }
    this.#task.stopRetrying();
    // A body that neither read its signal nor runs a command has nothing that would end it, so it is not waited for.
    const wait = attempt.children.isEmpty ? "ifSignalRead" : "always";
    attempt.interrupt(outcome, { reason, cause: "cancel", wait });
    if (wait === "always" || attempt.isAbandoned) return;
    const stopListening = attempt.beforeEnd(() => {
      stopListening();
      if (attempt.isAbandoned) this.#task.warn("Its function did not stop in time, and may still be running");
    });
  }

  /** If so, the service's last lines may say why: a test got a 500, and the server logged the exception. */
  #hasUserFailed(): boolean {
    const { parent } = this.#place;
    if (!parent) return roots().isStoppingServices;
    return parent.isFailing || callsForEvidence(parent.outcome?.error);
  }

  #failParent(cause: unknown): void {
    const { parent } = this.#place;
    const reason = new Error(`The service "${this.#task.title}" ended while it was needed`, { cause });
    const abort: Abort = { reason, cause: "cancel", wait: "ifSignalReadOrCleanups" };
    if (parent) parent.interrupt({ state: "failed", error: reason }, abort);
    else markProcessFailed();
  }
}

/** Asks the commands at any depth below `task`. Each one that has exited gives a promise. */
function settleEndedWork(task: TaskNode): Promise<void>[] {
  return [...(task.openAttempt?.children.all ?? [])].flatMap(
    (work) => work.settleIfEnded?.() ?? work.unfinishedTasks?.().flatMap(settleEndedWork) ?? [],
  );
}
