import { threadId } from "node:worker_threads";
import { placeOf } from "../api/place.js";
import { callable, invalid } from "../base/check.js";
import { reviveError } from "../base/errors/describe.js";
import { abortError } from "../base/errors/named.js";
import { VERSION } from "../base/shared.js";
import { environmentMasking } from "../base/text/environment-secrets.js";
import { mergeFields } from "../base/text/format.js";
import { nextTurn } from "../base/time.js";
import { ignore, peek } from "../base/values.js";
import { eventLines } from "../events/event-lines.js";
import type { TaskEvent } from "../events/types.js";
import type { Task } from "../types/task.js";
import { deferred } from "../work/awaitable.js";
import { refuseGenerator } from "../work/body.js";
import { attemptOf } from "../work/context.js";
import { run } from "../work/launch.js";
import type { TaskNode } from "../work/task.js";
import { type Abort, cancelWith } from "../work/types.js";
import { Cell, Channel, type LinkToken, MAX_BACKLOG, type Token } from "./protocol.js";
import { joinSecrets } from "./shared-secrets.js";

const STUCK_MS = 1000;

/**
 * By the name of their link. Every open channel gets a copy of every message, and Node closes one only when the event
 * loop turns, which in a pool's thread it may not do between jobs. So with a sender for each call, memory would grow by
 * the square of their number.
 */
const senders = new Map<string, Sender>();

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
  const sender = senders.get(token.tasklightLink) ?? new Sender(token);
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

/** This thread's end of a link: it sends the events of the `linked` calls with one token, and receives a cancel. */
class Sender {
  /** Set once the linking task has been canceled. */
  abort: Abort | undefined;
  readonly #cells: Int32Array;
  readonly #channel: Channel;
  /** By the number of each open call, what cancels it. */
  readonly #calls = new Map<number, (abort: Abort) => void>();
  #maxBacklog: number;

  constructor({ tasklightLink, cells, owner }: Token) {
    this.#cells = cells;
    // A thread that waited for itself to read would wait for ever.
    this.#maxBacklog = owner === threadId ? Infinity : MAX_BACKLOG;
    this.#channel = new Channel(tasklightLink, (message) => {
      if (message.type === "cancel")
        this.#cancel({ ...message.abort, reason: reviveError(message.abort.reason) });
    });
    senders.set(tasklightLink, this);
    if (senders.size > 1) return;
    // Node refuses a probe for a thread that has no listener, as it does for one that has gone.
    process.on("workerMessage", ignore);
    // This must run before the exit hook that cancels open tasks. The linking thread then sees the call end with tasks
    // still open, and shows them as failed, which is the truth about a thread that exits in the middle of its work.
    process.prependListener("exit", Sender.#endAll);
  }

  /** The linking task waits for the call's `end`. */
  begin(call: number, onCancel: (abort: Abort) => void): void {
    // This discards the events of the other threads that use the token, which would pile up until the loop turns.
    this.#channel.drain();
    this.#channel.send({ type: "begin", call, thread: threadId });
    this.checkForCancel();
    this.#calls.set(call, onCancel);
  }

  send(call: number, line: string): void {
    if (!this.#isOpen(call)) return;
    const cells = this.#cells;
    let backlog = Atomics.add(cells, Cell.backlog, line.length) + line.length;
    this.#channel.send({ type: "event", call, line });
    for (; backlog > this.#maxBacklog && this.#isOpen(call); backlog = Atomics.load(cells, Cell.backlog)) {
      // A linking thread that reads nothing may be blocked until this one is done. A higher limit avoids a deadlock.
      const hasTimedOut = Atomics.wait(cells, Cell.backlog, backlog, STUCK_MS) === "timed-out";
      if (hasTimedOut && Atomics.load(cells, Cell.backlog) >= backlog) this.#maxBacklog *= 4;
    }
  }

  checkForCancel(): void {
    if (this.abort || Atomics.load(this.#cells, Cell.canceled) === 0) return;
    this.#channel.drain();
    // If the message was sent before this thread had opened the channel, its reason is not known.
    if (!this.abort) this.#cancel(cancelWith(abortError()));
  }

  end(call: number, isUnhandled = false): void {
    if (!this.#calls.delete(call)) return;
    this.#channel.send({ type: "end", call, isUnhandled });
    if (this.#calls.size === 0) nextTurn(Sender.#closeUnused);
  }

  #isOpen(call: number): boolean {
    return this.#calls.has(call) && Atomics.load(this.#cells, Cell.calls) >= 0;
  }

  /** A cancel comes at least twice. Only one that changes the wait, as a second Ctrl-C does, is news. */
  #cancel(abort: Abort): void {
    const isNews = abort.wait !== this.abort?.wait;
    this.abort = abort;
    if (isNews) for (const onCancel of this.#calls.values()) onCancel(abort);
  }

  static #closeUnused(): void {
    for (const [name, sender] of senders)
      if (sender.#calls.size === 0 && senders.delete(name)) sender.#channel.close();
    if (senders.size === 0) process.off("workerMessage", ignore).off("exit", Sender.#endAll);
  }

  static #endAll(): void {
    for (const sender of senders.values()) for (const call of sender.#calls.keys()) sender.end(call);
  }
}
