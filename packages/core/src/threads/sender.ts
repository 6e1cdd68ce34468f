import { threadId } from "node:worker_threads";
import { reviveError } from "../base/errors/describe.js";
import { abortError } from "../base/errors/named.js";
import { nextTurn } from "../base/time.js";
import { ignore } from "../base/values.js";
import { type Abort, cancelWith } from "../work/types.js";
import { Cell, Channel, MAX_BACKLOG, type Token } from "./protocol.js";

const STUCK_MS = 1000;

/**
 * By the name of their link. Every open channel gets a copy of every message, and Node closes one only when the event
 * loop turns, which in a pool's thread it may not do between jobs. So with a sender for each call, memory would grow by
 * the square of their number.
 */
const senders = new Map<string, Sender>();

/** This thread's end of a link: it sends the events of the `linked` calls with one token, and receives a cancel. */
export class Sender {
  /** Set once the linking task has been canceled. */
  abort: Abort | undefined;
  readonly #cells: Int32Array;
  readonly #channel: Channel;
  /** By the number of each open call, what cancels it. */
  readonly #calls = new Map<number, (abort: Abort) => void>();
  #maxBacklog: number;

  static for(token: Token): Sender {
    return senders.get(token.tasklightLink) ?? new Sender(token);
  }

  private constructor({ tasklightLink, cells, owner }: Token) {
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
