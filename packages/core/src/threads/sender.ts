import { builtin } from "../base/builtin.js";
import { abortError } from "../base/errors/named.js";
import { reviveError } from "../base/errors/revive.js";
import { shared } from "../base/shared.js";
import { eventLines } from "../events/event-lines.js";
import type { Renderer, TaskEvent } from "../events/types.js";
import type { Abort } from "../work/types.js";
import { cancelWith } from "../work/types.js";
import { Cell, type Channel, ENDED, type Message, openChannel, type Token } from "./protocol.js";
import { showPulse } from "./pulse.js";

/** The backlog, in characters, at which a thread waits for the linking one to catch up. */
const MAX_BACKLOG = 2 ** 18;
const STUCK_MS = 1000;

/** The calls under way in this thread. They share its listeners. */
const live = shared("senders.1", () => ({ senders: new Set<Sender>(), unlisten: (): void => {} }));

/** One `linked` call's end of the link: it sends the events of the call's tasks, and hears of a cancel. */
export class Sender implements Renderer {
  /** Set once the linking task has been canceled. */
  abort: Abort | undefined;
  onCancel: ((abort: Abort) => void) | undefined;
  readonly #cells: Int32Array;
  readonly #channel: Channel;
  readonly #lines = eventLines((line) => this.#send(line));
  #call = ENDED;
  #maxBacklog: number;

  constructor({ tasklightLink, cells, owner }: Token) {
    this.#cells = cells;
    this.#channel = openChannel(tasklightLink, (message) => this.#hear(message));
    this.#maxBacklog = owner === builtin("node:worker_threads").threadId ? Infinity : MAX_BACKLOG;
  }

  /** Tells whether the linking task is still there. If so, it waits for `end`. */
  begin(): boolean {
    this.#call = claimCall(this.#cells);
    if (this.#call === ENDED) {
      this.#channel.close();
      return false;
    }
    if (live().senders.add(this).size === 1) live().unlisten = listen();
    this.#channel.send({ type: "begin", call: this.#call, thread: builtin("node:worker_threads").threadId });
    this.#noticeCancel();
    return true;
  }

  handle(event: TaskEvent): void {
    this.#lines.handle(event);
    // A loop that blocks the thread hears of a cancel when it reports.
    if (event.type !== "queue" && event.type !== "start" && event.type !== "finish") this.#noticeCancel();
  }

  end(): void {
    if (!live().senders.delete(this)) return;
    this.#channel.send({ type: "end", call: this.#call });
    this.#channel.close();
    this.#call = ENDED;
    if (live().senders.size === 0) live().unlisten();
  }

  #send(line: string): void {
    const cells = this.#cells;
    const isHeard = (): boolean => this.#call !== ENDED && Atomics.load(cells, Cell.calls) !== ENDED;
    if (!isHeard()) return;
    let backlog = Atomics.add(cells, Cell.backlog, line.length) + line.length;
    this.#channel.send({ type: "event", call: this.#call, line });
    for (; backlog > this.#maxBacklog && isHeard(); backlog = Atomics.load(cells, Cell.backlog)) {
      // The other thread may be blocked until this one is done.
      if (Atomics.wait(cells, Cell.backlog, backlog, STUCK_MS) === "timed-out") this.#maxBacklog *= 4;
    }
  }

  #noticeCancel(): void {
    if (this.abort || Atomics.load(this.#cells, Cell.isCanceled) === 0) return;
    this.#channel.drain();
    // The reason was sent before this call began.
    if (!this.abort) this.#cancel(cancelWith(abortError()));
  }

  #hear(message: Message): void {
    if (message.type === "cancel" && message.wait !== this.abort?.wait)
      this.#cancel({
        reason: this.abort?.reason ?? reviveError(message.reason),
        cause: message.cause,
        wait: message.wait,
      });
  }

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
  const hidePulse = showPulse();
  const endAll = (): void => {
    for (const sender of live().senders) sender.end();
  };
  // In front of the hook that would report the open tasks as canceled: a thread that exits has failed them.
  process.prependListener("exit", endAll);
  return () => {
    hidePulse();
    process.off("exit", endAll);
  };
}
