import { isTask, pluginEnv } from "../adapter/context.js";
import { placeOf } from "../api/place.js";
import { builtin } from "../base/builtin.js";
import { invalid } from "../base/check.js";
import { describeError } from "../base/errors/describe.js";
import { abortError } from "../base/errors/named.js";
import { shared } from "../base/shared.js";
import { ignore } from "../base/values.js";
import type { Task } from "../types/task.js";
import type { Attempt } from "../work/attempt.js";
import { join, leave } from "../work/join.js";
import type { Ending } from "../work/mirror.js";
import type { Abort, Place, Work } from "../work/types.js";
import { cancelWith } from "../work/types.js";
import {
  Cell,
  type Channel,
  ENDED,
  type LinkToken,
  type Message,
  openChannel,
  type Token,
} from "./protocol.js";
import { canTakePulse } from "./pulse.js";
import { ownVault } from "./vault.js";
import { Visit } from "./visit.js";

/** How long a canceled task with no `grace` of its own waits for a thread that is blocked. */
const PATIENCE_MS = 5000;
/** The same when a signal is ending the process, and someone is waiting at the terminal. */
const SIGNAL_PATIENCE_MS = 1000;

const links = shared("links.1", () => ({ made: 0 }));

/**
 * Gives a token with which another thread's tasks become children of `task`, by default the current one.
 * It survives structured cloning with no transfer list. With no running task, `linked` just runs its function.
 * @example
 * await wrap("Resize", () => pool.run({ file, task: link() }));
 */
export function link(task?: Task | undefined): LinkToken {
  if (task !== undefined && !isTask(task)) invalid("task", task, "a Task");
  const { threadId } = builtin("node:worker_threads");
  const place = placeOf(task, undefined);
  const { parent } = place;
  const env = parent ? pluginEnv(parent.handle) : {};
  const token: Token = {
    tasklightLink: `tasklight:${threadId}:${++links().made}`,
    owner: threadId,
    cells: new Int32Array(new SharedArrayBuffer(4 * Object.keys(Cell).length)),
    vault: ownVault(threadId),
    env,
    console: place.output.options.console,
  };
  if (parent && !parent.isSealed) join(new Link(token, parent, place), place);
  else token.cells[Cell.calls] = ENDED;
  return token;
}

/** Stays open for as long as its task's body runs, and then for as long as a `linked` call does. */
class Link implements Work {
  readonly lasting = "handle";
  readonly #cells: Int32Array;
  readonly #parent: Attempt;
  readonly #place: Place;
  readonly #channel: Channel;
  readonly #visits = new Map<number, Visit>();
  #begun = 0;
  #abort: Abort | undefined;
  #isReleased = false;

  constructor({ tasklightLink, cells }: Token, parent: Attempt, place: Place) {
    this.#cells = cells;
    this.#parent = parent;
    this.#place = place;
    this.#channel = openChannel(tasklightLink, (message) => this.#hear(message));
  }

  cancel(abort: Abort): void {
    this.#abort = abort;
    const message: Message = { ...abort, type: "cancel", reason: describeError(abort.reason) };
    // Sent twice: a call that finds the cell set must find the reason, and one that begins just before must hear too.
    this.#channel.send(message);
    Atomics.store(this.#cells, Cell.isCanceled, 1);
    this.#channel.send(message);
    for (const visit of this.#visits.values()) this.#press(visit);
  }

  halt(reason: unknown): void {
    this.#channel.drain();
    Atomics.store(this.#cells, Cell.calls, ENDED);
    for (const visit of this.#visits.values()) visit.close({ state: "canceled", error: reason });
    this.#close();
  }

  release(): void {
    if (this.#isReleased) return;
    this.#channel.drain();
    this.#isReleased = true;
    // Where a dead thread cannot be told from a busy one, waiting could be for ever.
    if (!canTakePulse() && !this.#abort) this.cancel(cancelWith(abortError()));
    for (const visit of this.#visits.values()) this.#press(visit);
    this.#closeIfDone();
  }

  #hear(message: Message): void {
    if (message.type === "begin") this.#begin(message.call, message.thread);
    else if (message.type === "end") this.#end(message.call, "gone");
    else if (message.type === "event") {
      Atomics.sub(this.#cells, Cell.backlog, message.line.length);
      Atomics.notify(this.#cells, Cell.backlog);
      this.#visits.get(message.call)?.accept(message.line);
    }
  }

  #begin(call: number, thread: number): void {
    const visit = new Visit(this.#place, thread, (why) => {
      // What the thread said last may still be waiting.
      this.#channel.drain();
      this.#end(call, why);
    });
    this.#begun++;
    this.#visits.set(call, visit);
    this.#press(visit);
  }

  /** Tells a visit how long the task will wait for it. */
  #press(visit: Visit): void {
    if (this.#isReleased) visit.waitFor();
    if (!this.#abort) return;
    const { wait } = this.#abort;
    const patience =
      this.#parent.task.plan.grace ?? (wait === "ifSignalReadOrCleanups" ? SIGNAL_PATIENCE_MS : PATIENCE_MS);
    visit.limit(wait === "never" ? 0 : patience);
  }

  /** A call that ends in the usual way has no task left open, and `why` is of no matter. */
  #end(call: number, why: "gone" | "busy"): void {
    const visit = this.#visits.get(call);
    if (!visit) return;
    this.#visits.delete(call);
    visit.close(this.#endingFor(why));
    this.#closeIfDone();
  }

  #endingFor(why: "gone" | "busy"): Ending {
    // A pool carries out a cancel by terminating the thread.
    if (why === "busy" || this.#parent.outcome?.state === "canceled")
      return { state: "canceled", error: this.#abort?.reason ?? abortError() };
    const error = new Error("The thread ended before its task did");
    return { state: "failed", error: Object.assign(error, { code: "ERR_THREAD_ENDED" }) };
  }

  #closeIfDone(): void {
    if (!this.#isReleased || this.#visits.size > 0) return;
    // If a call has begun this very moment, its first message is on the way.
    if (Atomics.compareExchange(this.#cells, Cell.calls, this.#begun, ENDED) === this.#begun) this.#close();
  }

  #close(): void {
    this.#channel.close();
    Atomics.notify(this.#cells, Cell.backlog);
    leave(this, this.#place, ignore);
  }
}
