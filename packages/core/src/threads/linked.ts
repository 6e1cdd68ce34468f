import { threadId } from "node:worker_threads";
import { placeOf } from "../api/place.js";
import { callable, invalid } from "../base/check.js";
import { abortError } from "../base/errors/named.js";
import { VERSION } from "../base/shared.js";
import { environmentMasking } from "../base/text/environment-secrets.js";
import { mergeFields } from "../base/text/format.js";
import { nextTurn } from "../base/time.js";
import { peek } from "../base/values.js";
import { eventLines } from "../events/event-lines.js";
import type { TaskEvent } from "../events/types.js";
import type { Task } from "../types/task.js";
import { deferred } from "../work/awaitable.js";
import { refuseGenerator } from "../work/body.js";
import { attemptOf } from "../work/context.js";
import { run } from "../work/launch.js";
import type { TaskNode } from "../work/task.js";
import { Cell, type LinkToken, type Token } from "./protocol.js";
import { Sender } from "./sender.js";
import { joinSecrets } from "./shared-secrets.js";

/**
 * Runs `fn` as part of the task that made `token`, and resolves with its value. Top-level tasks inside it are that
 * task's children, and a cancel reaches them. If that task was canceled or timed out, it rejects without calling
 * `fn`. With `undefined`, or a task that has ended in another way, it just runs `fn`.
 * @example
 * export default ({ file, task }) => linked(task, () => wrap(file, (t) => resize(file, t)));
 */
export function linked<T>(token: LinkToken | undefined, fn: () => T | PromiseLike<T>): Promise<T> {
  callable(fn, "argument to linked");
  refuseGenerator(fn);
  if (token === undefined) return runAlone(fn);
  if (!isToken(token)) invalid("token", token, "what link() gave, passed between threads of one process");
  if (token.version !== VERSION)
    throw new TypeError(
      `Invalid token: it was made by another release of Tasklight than this thread's ${VERSION}. Run npm dedupe`,
    );
  environmentMasking().isOn &&= token.masksEnvironment;
  joinSecrets(token.secrets);
  const call = Atomics.add(token.cells, Cell.calls, 1);
  if (call >= 0) return runLinked(token, call, fn);
  // A pool's job can wait in its queue until long after the task that sent it has been stopped.
  if (Atomics.load(token.cells, Cell.stopped) === 0) return runAlone(fn);
  return Promise.reject(abortError("The task that sent this work was canceled or timed out"));
}

async function runAlone<T>(fn: () => T | PromiseLike<T>): Promise<T> {
  return fn();
}

/** Runs `fn` in a root task of this thread. The linking thread shows that task's events as the linking task's own. */
function runLinked<T>(token: Token, call: number, fn: () => T | PromiseLike<T>): Promise<T> {
  let task: TaskNode | undefined;
  const sender = Sender.for(token);
  sender.begin(call, (abort) => task?.cancel(abort));
  const body = (handle: Task): unknown => {
    task = attemptOf(handle)?.task;
    return fn();
  };
  const lines = eventLines((line) => sender.send(call, line));
  const handle = (event: TaskEvent): void => {
    lines.handle(event);
    // A loop that blocks the thread gets no messages, so each of its reports looks for a cancel.
    if (event.type !== "queue" && event.type !== "start" && event.type !== "finish") sender.checkForCancel();
  };
  const meta = mergeFields(undefined, { ...token.env, kind: "consumer" });
  const signal = sender.abort && AbortSignal.abort(sender.abort.reason);
  const options = { detached: true, signals: false, renderer: { handle }, console: token.console, signal };
  let isHandled = false;
  const { promise, resolve, reject } = deferred<T>(() => {
    isHandled = true;
  });
  const succeed = (value: unknown): void => {
    sender.end(call);
    resolve(value as T);
  };
  // After a turn of the event loop, since an async caller attaches its handler only some microtasks later.
  const fail = (error: unknown): unknown =>
    nextTurn(() => {
      sender.end(call, !isHandled);
      reject(error);
    });
  run(`Thread ${threadId}`, body, { meta }, placeOf(undefined, options)).then(succeed, fail);
  return promise;
}

/** JSON keeps the name, but makes a plain object of the shared memory. */
function isToken(value: unknown): value is Token {
  return typeof peek(value, "tasklightLink") === "string" && ArrayBuffer.isView(peek(value, "cells"));
}
