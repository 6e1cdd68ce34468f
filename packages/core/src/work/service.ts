import { describeError } from "../base/errors/describe.js";
import { abortError, namedError } from "../base/errors/named.js";
import { cleanLines } from "../base/text/clean.js";
import { formatElapsed } from "../base/text/units.js";
import { after } from "../base/time.js";
import { ignore, peek } from "../base/values.js";
import type { Service, ServiceOptions } from "../types/service.js";
import type { Task } from "../types/task.js";
import type { Attempt } from "./attempt.js";
import { deferred, silence } from "./awaitable.js";
import { enter } from "./context.js";
import { join, leave } from "./join.js";
import { TaskNode } from "./task.js";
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
} from "./types.js";

const POLL_MS = 100;

/** A task that is meant to go on. Once it is ready, only being stopped is a good end. */
export class ServiceRun implements Work, Owner {
  readonly lasting = "service";
  readonly #task: TaskNode;
  readonly #place: Place;
  readonly #ready = deferred<Service>(() => {
    this.#isHeard = true;
  });
  readonly #gone = deferred<void>();
  #isHeard = false;
  #isReady = false;
  #isStopping = false;
  #stopTimeout: () => void = ignore;
  #stopPolling: () => void = ignore;

  constructor(title: string, body: Body, plan: Plan, ready: ServiceOptions["ready"], place: Place) {
    const onLine = (text: string): void => this.#hear(ready as RegExp, text);
    const hooks = typeof ready === "function" ? undefined : { onLog: onLine, onWarn: onLine };
    const verdict: Plan["verdict"] = () => {
      const when = this.#isReady ? "without being stopped" : "before it was ready";
      return { state: "failed", error: new Error(`The service "${title}" ended ${when}`) };
    };
    this.#place = place;
    this.#task = new TaskNode(
      title,
      (handle) => this.#serve(body, handle),
      { ...plan, timeout: undefined, isService: true, verdict },
      place.parent?.task,
      place.output.with(hooks),
    );
    this.#task.owner = this;
  }

  /** Resolves once the service is ready. */
  start(ready: ServiceOptions["ready"], timeout: number): Promise<Service> {
    if (timeout !== Infinity) this.#stopTimeout = after(timeout, () => this.#timeOut(timeout));
    join(this, this.#place);
    this.#task.begin();
    if (typeof ready === "function") void this.#poll(ready);
    return this.#ready.promise;
  }

  /** A ready service outlasts its parent's cancel: the parent stops it, once what may be using it has ended. */
  cancel(abort: Abort): void {
    const isFromParent = abort === this.#place.parent?.children.abort;
    if (this.#isReady && isFromParent && !this.#isStopping) return;
    this.#isStopping = true;
    this.#task.cancel(abort);
  }

  halt(reason: unknown): void {
    this.#isStopping = true;
    this.#task.halt(reason);
  }

  release(): void {
    if (this.#isStopping) return;
    this.#isStopping = true;
    this.#end({ ...SUCCEEDED, message: "stopped" }, abortError("The service was stopped"));
  }

  attempts(): Attempt[] {
    return this.#task.attempts();
  }

  /** A stopped service has succeeded whatever it throws, but only the stop itself goes without saying. */
  async #serve(body: Body, handle: Task): Promise<void> {
    try {
      await body(handle);
    } catch (error) {
      const isStop = error === this.#task.abort?.reason || peek(error, "name") === "AbortError";
      if (this.#isStopping && !isStop) handle.warn(`While stopping: ${describeError(error).message}`);
      throw error;
    }
  }

  #timeOut(timeout: number): void {
    const message = `The service "${this.#task.title}" was not ready after ${formatElapsed(timeout)}`;
    const error = namedError("TimeoutError", message);
    this.#isStopping = true;
    this.#end({ state: "failed", error }, error);
  }

  #end(outcome: Outcome, reason: unknown): void {
    const task = this.#task;
    task.plan.retry = undefined;
    const { attempt } = task;
    if (attempt?.isClosed !== false) task.finish(outcome);
    // A body with no signal and no children has nothing that would end it, so it is not waited for.
    else
      attempt.interrupt(outcome, {
        reason,
        cause: "cancel",
        wait: attempt.children.isEmpty ? "ifSignalRead" : "always",
      });
  }

  get #isStarting(): boolean {
    return !this.#isReady && !this.#isStopping && !this.#task.hasEnded;
  }

  #hear(pattern: RegExp, text: string): void {
    if (!this.#isStarting) return;
    for (const line of cleanLines(text, false)) {
      pattern.lastIndex = 0;
      const match = pattern.exec(line);
      if (match) this.#becomeReady(match);
    }
  }

  async #poll(isReady: () => unknown): Promise<void> {
    const { attempt } = this.#task;
    if (!attempt || !this.#isStarting) return;
    try {
      if (await enter(attempt, () => isReady())) this.#becomeReady(undefined);
    } catch {
      // Not yet.
    }
    if (this.#isStarting) this.#stopPolling = after(POLL_MS, () => void this.#poll(isReady));
  }

  #becomeReady(match: RegExpExecArray | undefined): void {
    if (!this.#isStarting || this.#task.attempt?.outcome) return;
    this.#isReady = true;
    this.#stopTimeout();
    this.#task.handle.status("ready");
    const stop = (): Promise<void> => {
      this.release();
      return this.#gone.promise;
    };
    this.#ready.resolve({ match, stop, [Symbol.asyncDispose]: stop });
  }

  onFinish(settlement: Settlement): void {
    const { title, state } = this.#task;
    const { parent } = this.#place;
    const error = settlement.ok ? abortError(`The service "${title}" was stopped`) : settlement.error;
    const hasFailed = state === "failed";
    this.#stopTimeout();
    this.#stopPolling();
    if (parent || !hasFailed) silence(this.#ready.promise);
    if (hasFailed && !this.#isReady)
      parent?.children.noteFailure({ title, error, isJob: false, isHeard: () => this.#isHeard });
    else if (hasFailed && !parent) process.exitCode ||= 1;
    else if (hasFailed) {
      const failure = new Error(`The service "${title}" ended while it was needed`, { cause: error });
      parent?.interrupt(
        { state: "failed", error: failure },
        { reason: failure, cause: "cancel", wait: "ifSignalRead" },
      );
    }
    leave(this, { ...this.#place, output: this.#task.output }, () => {
      this.#ready.reject(error);
      this.#gone.resolve();
    });
  }
}
