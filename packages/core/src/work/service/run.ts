import { describeError } from "../../base/errors/describe.js";
import { abortError, namedError } from "../../base/errors/named.js";
import { formatElapsed } from "../../base/text/units.js";
import { after, afterPoll } from "../../base/time.js";
import { ignore, peek } from "../../base/values.js";
import { callsForEvidence, wentWrong } from "../../events/outcome.js";
import type { Service } from "../../types/service.js";
import type { Task } from "../../types/task.js";
import type { Attempt } from "../attempt.js";
import { deferred, silence } from "../awaitable.js";
import { attemptOf } from "../context.js";
import { markProcessFailed } from "../exit-status.js";
import { join, leave } from "../join.js";
import { isStoppingServices } from "../roots.js";
import { TaskNode } from "../task.js";
import type { Abort, Body, Outcome, Owner, Place, Plan } from "../types.js";
import { matchLines, Poller, type Ready } from "./readiness.js";

/** Runs a task that is meant to go on, and resolves once it is ready. From then on, only being stopped is a good end. */
export function runService(
  title: string,
  body: Body,
  plan: Plan,
  place: Place,
  ready: Ready,
): Promise<Service> {
  const { parent } = place;
  const { timeout = Infinity } = plan;
  const ownPlan: Plan = { ...plan, timeout: undefined, isService: true, onLine, defaultOutcome };
  const owner: Owner = { takesAbort, release, onFinish };
  const task = new TaskNode(title, serve, ownPlan, parent?.task, place.output, owner);
  const whenReady = deferred<Service>(() => task.failure.markHandled());
  const whenGone = deferred<void>();
  const cancelTimeout = timeout === Infinity ? ignore : after(timeout, timeOut);
  const poller = ready instanceof RegExp ? undefined : new Poller(ready);
  let isReady = false;
  let isReleased = false;
  let isStopping = false;

  async function serve(handle: Task): Promise<void> {
    const attempt = attemptOf(handle) as Attempt;
    if (poller && !isReady && !isStopping) await poller.refuseOldServer(attempt);
    if (attempt.outcome) return;
    try {
      const serving = body(handle);
      poller?.start(attempt, becomeReady);
      await serving;
    } catch (error) {
      // A stopped service has succeeded whatever it throws, so an error that is more than the stop itself needs a warning.
      const isStop = error === task.abort?.reason || peek(error, "name") === "AbortError";
      if (isStopping && !isStop) handle.warn(`While stopping: ${describeError(error).message}`);
      throw error;
    }
  }

  function onLine(text: string): void {
    const match = ready instanceof RegExp && !isReady && matchLines(ready, text);
    if (match) becomeReady(match.input, match);
  }

  /** `shown` is the line or the address that proved it. */
  function becomeReady(shown: string, match?: RegExpExecArray): void {
    if (isReady || isStopping || task.attempt?.outcome) return;
    isReady = true;
    cancelTimeout();
    poller?.stop();
    task.report({ type: "update", id: task.id, time: Date.now(), status: "ready", ready: shown });
    const stop = (): Promise<void> => {
      release();
      return whenGone.promise;
    };
    whenReady.resolve({ match, stop, [Symbol.asyncDispose]: stop });
  }

  function defaultOutcome(): Outcome {
    const when = isReady ? "without being stopped" : `before it was ready${poller?.lastCheck ?? ""}`;
    return { state: "failed", error: new Error(`The service "${title}" ended ${when}`) };
  }

  function timeOut(): void {
    const message = `The service "${task.title}" was not ready after ${formatElapsed(timeout)}`;
    const error = namedError("TimeoutError", message + (poller?.lastCheck ?? ""));
    stopAs({ state: "failed", error }, error);
  }

  /** A ready service ignores its parent's cancel. The parent stops it later, once the tasks that use it have ended. */
  function takesAbort(abort: Abort): boolean {
    if (isReady && !isStopping && abort === parent?.children.abort) return true;
    beginStopping();
    return false;
  }

  /** A service that has crashed is not "stopped", though it was waiting to retry or its output was still being read. */
  function release(): void {
    if (isStopping || isReleased) return;
    isReleased = true;
    task.stopRetrying();
    const settling = settleEndedWork(task);
    if (settling.length === 0 && isReady) stopIfRunning();
    // By then its function has seen how that work ended, or has failed at its very start.
    else void Promise.all(settling).then(() => afterPoll(stopIfRunning));
  }

  function stopIfRunning(): void {
    if (isStopping) return;
    const reason = stopReasonUnder(parent);
    if (isReady) stopAs({ state: "succeeded", message: "stopped" }, reason);
    else stopAs({ state: "canceled", error: reason }, reason);
  }

  function stopAs(outcome: Outcome, reason: unknown): void {
    beginStopping();
    if (task.openAttempt) stopAttempt(task.openAttempt, outcome, reason);
    else task.finish(outcome);
  }

  function beginStopping(): void {
    isStopping = true;
    cancelTimeout();
    poller?.stop();
  }

  function onFinish(): void {
    const error = wentWrong(task) ? task.error : abortError(`The service "${task.title}" was stopped`);
    beginStopping();
    if (parent || task.state !== "failed") silence(whenReady.promise);
    // Before it is ready, the call rejects. Afterwards no promise is left to do that.
    if (!isReady) task.raiseIfFailed(place);
    else if (task.state === "failed") {
      const reason = new Error(`The service "${task.title}" ended while it was needed`, { cause: error });
      const abort: Abort = { reason, cause: "cancel", wait: "ifSignalReadOrCleanups" };
      if (parent) parent.interrupt({ state: "failed", error: reason }, abort);
      else markProcessFailed();
    }
    leave(task, place, () => {
      whenReady.reject(error);
      whenGone.resolve();
    });
  }

  join(task, place);
  task.begin();
  return whenReady.promise;
}

function stopReasonUnder(parent: Attempt | undefined): Error {
  const outcome = parent?.outcome ?? parent?.children.failures.outcome();
  const abort = parent?.children.abort;
  return Object.assign(abortError("The service was stopped"), {
    // If so, the service's last lines may say why: a test got a 500, and the server logged the exception.
    afterFailure: parent
      ? outcome?.state === "failed" || callsForEvidence(outcome?.error)
      : isStoppingServices(),
    // For a command that is to get the signal that this process got.
    ...(abort?.cause === "signal" && { signal: peek(abort.reason, "signal") }),
  });
}

function stopAttempt(attempt: Attempt, outcome: Outcome, reason: unknown): void {
  attempt.task.stopRetrying();
  // A body that neither read its signal nor runs a command has nothing that would end it, so it is not waited for.
  const wait = attempt.children.isEmpty ? "ifSignalRead" : "always";
  attempt.interrupt(outcome, { reason, cause: "cancel", wait });
  if (wait === "always" || attempt.isAbandoned) return;
  const stopListening = attempt.beforeEnd(() => {
    stopListening();
    if (attempt.isAbandoned) attempt.task.warn("Its function did not stop in time, and may still be running");
  });
}

/** Asks the commands at any depth below `task`. Each one that has exited gives a promise. */
function settleEndedWork(task: TaskNode): Promise<void>[] {
  return [...(task.openAttempt?.children.all ?? [])].flatMap(
    (work) => work.settleIfEnded?.() ?? work.unfinishedTasks?.().flatMap(settleEndedWork) ?? [],
  );
}
