import { threadId } from "node:worker_threads";
import { abortError } from "../base/errors/named.js";
import { reviveError } from "../base/errors/revive.js";
import { shared } from "../base/shared.js";
import { nextTurn } from "../base/time.js";
import { ignore } from "../base/values.js";
import { eventLines } from "../events/event-lines.js";
import type { Renderer, TaskEvent } from "../events/types.js";
import { type Abort, cancelWith } from "../work/types.js";
import { Cell, Channel, ENDED, MAX_BACKLOG, type Token } from "./protocol.js";

const STUCK_MS = 1000;

/**
 * What a thread's calls with one token share. Every open channel gets a copy of every message, and Node closes one only
 * when the event loop turns, which in a pool's thread it may not do between jobs. So with a channel for each call,
 * memory would grow by the square of their number.
 */
interface OpenLink {
  channel: Channel;
  senders: Set<Sender>;
  /** For the calls that begin after it. */
  lastAbort?: Abort;
}

/** With its two listeners, so that any copy of the package can remove them. */
const thread = shared("open links", () => ({
  links: new Map<string, OpenLink>(),
  endAll,
  answerProbe: ignore,
}));

/** One `linked` call's end of the link: it sends the events of the call's tasks, and receives a cancel. */
export class Sender implements Renderer {
  /** Set once the linking task has been canceled. */
  abort: Abort | undefined;
  onCancel: ((abort: Abort) => void) | undefined;
  readonly #cells: Int32Array;
  readonly #link: OpenLink;
  readonly #lines = eventLines((line) => this.#send(line));
  readonly #call: number;
  #maxBacklog: number;

  /** Gives nothing if the link has ended. Otherwise the linking task waits for `end`. */
  static begin(token: Token): Sender | undefined {
    const call = claimCall(token.cells);
    return call === ENDED ? undefined : new Sender(token, call);
  }

  private constructor({ tasklightLink, cells, owner }: Token, call: number) {
    this.#cells = cells;
    this.#call = call;
    // A thread that waited for itself to read would wait for ever.
    this.#maxBacklog = owner === threadId ? Infinity : MAX_BACKLOG;
    this.#link = thread().links.get(tasklightLink) ?? openLink(tasklightLink);
    // This discards the events of the other threads that use the token, which would pile up until the loop turns.
    this.#link.channel.drain();
    this.#link.senders.add(this);
    this.#link.channel.send({ type: "begin", call, thread: threadId });
    this.#checkForCancel();
  }

  handle(event: TaskEvent): void {
    this.#lines.handle(event);
    // A loop that blocks the thread gets no messages, so each of its reports looks for a cancel.
    if (event.type !== "queue" && event.type !== "start" && event.type !== "finish") this.#checkForCancel();
  }

  /** A cancel comes at least twice. Only one that changes the wait, as a second Ctrl-C does, is news. */
  cancel(abort: Abort): void {
    if (abort.wait === this.abort?.wait) return;
    this.abort = { ...abort, reason: this.abort?.reason ?? abort.reason };
    this.onCancel?.(this.abort);
  }

  end(isUnhandled = false): void {
    const { channel, senders } = this.#link;
    if (!senders.delete(this)) return;
    channel.send({ type: "end", call: this.#call, isUnhandled });
    if (senders.size === 0) nextTurn(closeUnusedLinks);
  }

  get #isOpen(): boolean {
    return this.#link.senders.has(this) && Atomics.load(this.#cells, Cell.calls) !== ENDED;
  }

  #send(line: string): void {
    if (!this.#isOpen) return;
    const cells = this.#cells;
    let backlog = Atomics.add(cells, Cell.backlog, line.length) + line.length;
    this.#link.channel.send({ type: "event", call: this.#call, line });
    for (; backlog > this.#maxBacklog && this.#isOpen; backlog = Atomics.load(cells, Cell.backlog)) {
      // A linking thread that reads nothing may be blocked until this one is done. A higher limit avoids a deadlock.
      const hasTimedOut = Atomics.wait(cells, Cell.backlog, backlog, STUCK_MS) === "timed-out";
      if (hasTimedOut && Atomics.load(cells, Cell.backlog) >= backlog) this.#maxBacklog *= 4;
    }
  }

  #checkForCancel(): void {
    if (this.abort || Atomics.load(this.#cells, Cell.canceled) === 0) return;
    this.#link.channel.drain();
    // If the message was sent before this thread had opened the channel, its reason is not known.
    this.cancel(this.#link.lastAbort ?? cancelWith(abortError()));
  }
}

/** Counts one more call and gives its number, unless the link has ended. */
function claimCall(cells: Int32Array): number {
  for (;;) {
    const calls = Atomics.load(cells, Cell.calls);
    if (calls === ENDED || Atomics.compareExchange(cells, Cell.calls, calls, calls + 1) === calls)
      return calls;
  }
}

function openLink(name: string): OpenLink {
  const channel = new Channel(name, (message) => {
    if (message.type !== "cancel") return;
    link.lastAbort = { ...message.abort, reason: reviveError(message.abort.reason) };
    for (const sender of link.senders) sender.cancel(link.lastAbort);
  });
  const link: OpenLink = { channel, senders: new Set() };
  const { links, endAll, answerProbe } = thread();
  if (links.size === 0) {
    // Node refuses a probe for a thread that has no listener, as it does for one that has gone.
    process.on("workerMessage", answerProbe);
    // This must run before the exit hook that cancels open tasks. The linking thread then sees the call end with tasks
    // still open, and shows them as failed, which is the truth about a thread that exits in the middle of its work.
    process.prependListener("exit", endAll);
  }
  links.set(name, link);
  return link;
}

function closeUnusedLinks(): void {
  const { links, endAll, answerProbe } = thread();
  for (const [name, { channel, senders }] of links) {
    if (senders.size > 0) continue;
    links.delete(name);
    channel.close();
  }
  if (links.size === 0) process.off("workerMessage", answerProbe).off("exit", endAll);
}

function endAll(): void {
  for (const { senders } of thread().links.values()) for (const sender of senders) sender.end();
}
