import { builtin } from "../base/builtin.js";
import { abortError } from "../base/errors/named.js";
import { reviveError } from "../base/errors/revive.js";
import { shared } from "../base/shared.js";
import { eventLines } from "../events/event-lines.js";
import type { Renderer, TaskEvent } from "../events/types.js";
import type { Abort } from "../work/types.js";
import { cancelWith } from "../work/types.js";
import { answerProbes } from "./probe.js";
import { type CancelMessage, Cell, ENDED, MAX_BACKLOG, type Token } from "./protocol.js";
import { SharedChannel } from "./shared-channel.js";

const STUCK_MS = 1000;

/** The calls under way in this thread. They share its listeners. */
const live = shared("senders", () => ({ senders: new Set<Sender>(), unlisten: (): void => {} }));

/** One `linked` call's end of the link: it sends the events of the call's tasks, and receives a cancel. */
export class Sender implements Renderer {
  /** Set once the linking task has been canceled. */
  abort: Abort | undefined;
  onCancel: ((abort: Abort) => void) | undefined;
  readonly #cells: Int32Array;
  readonly #shared: SharedChannel;
  readonly #lines = eventLines((line) => this.#send(line));
  #call: number;
  #maxBacklog: number;

  /** Gives nothing if the link has ended. Otherwise the linking task waits for `end`. */
  static begin(token: Token): Sender | undefined {
    const call = claimCall(token.cells);
    return call === ENDED ? undefined : new Sender(token, call);
  }

  private constructor({ tasklightLink, cells, owner }: Token, call: number) {
    const { threadId } = builtin("node:worker_threads");
    this.#cells = cells;
    this.#call = call;
    // A thread that waited for itself to read would wait for ever.
    this.#maxBacklog = owner === threadId ? Infinity : MAX_BACKLOG;
    this.#shared = SharedChannel.join(tasklightLink, this.#receiveCancel);
    if (live().senders.add(this).size === 1) live().unlisten = listen();
    this.#shared.channel.send({ type: "begin", call, thread: threadId });
    this.#checkForCancel();
  }

  handle(event: TaskEvent): void {
    this.#lines.handle(event);
    // A loop that blocks the thread gets no messages, so each of its reports looks for a cancel.
    if (event.type !== "queue" && event.type !== "start" && event.type !== "finish") this.#checkForCancel();
  }

  end(isUnhandled = false): void {
    if (!live().senders.delete(this)) return;
    this.#shared.channel.send({ type: "end", call: this.#call, isUnhandled });
    this.#shared.leave(this.#receiveCancel);
    this.#call = ENDED;
    if (live().senders.size === 0) live().unlisten();
  }

  #send(line: string): void {
    const cells = this.#cells;
    const isOpen = (): boolean => this.#call !== ENDED && Atomics.load(cells, Cell.calls) !== ENDED;
    if (!isOpen()) return;
    let backlog = Atomics.add(cells, Cell.backlog, line.length) + line.length;
    this.#shared.channel.send({ type: "event", call: this.#call, line });
    for (; backlog > this.#maxBacklog && isOpen(); backlog = Atomics.load(cells, Cell.backlog)) {
      // A linking thread that reads nothing may be blocked until this one is done. A higher limit avoids a deadlock.
      const hasTimedOut = Atomics.wait(cells, Cell.backlog, backlog, STUCK_MS) === "timed-out";
      if (hasTimedOut && Atomics.load(cells, Cell.backlog) >= backlog) this.#maxBacklog *= 4;
    }
  }

  #checkForCancel(): void {
    if (this.abort || Atomics.load(this.#cells, Cell.canceled) === 0) return;
    this.#shared.channel.drain();
    const { lastCancel } = this.#shared;
    if (lastCancel) this.#receiveCancel(lastCancel);
    // The message was sent before this thread had opened the channel, so its reason is not known.
    else this.#cancel(cancelWith(abortError()));
  }

  /** A cancel comes at least twice. Only one that changes the wait, as a second Ctrl-C does, is news. */
  readonly #receiveCancel = ({ abort }: CancelMessage): void => {
    if (abort.wait !== this.abort?.wait)
      this.#cancel({ ...abort, reason: this.abort?.reason ?? reviveError(abort.reason) });
  };

  #cancel(abort: Abort): void {
    this.abort = abort;
    this.onCancel?.(abort);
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

function listen(): () => void {
  const stopAnswering = answerProbes();
  const endAll = (): void => {
    for (const sender of live().senders) sender.end();
  };
  // This must run before the exit hook that cancels open tasks. The linking thread then sees the call end with tasks
  // still open, and shows them as failed, which is the truth about a thread that exits in the middle of its work.
  process.prependListener("exit", endAll);
  return () => {
    stopAnswering();
    process.off("exit", endAll);
  };
}
