import { threadId } from "node:worker_threads";
import { isTask, pluginEnv } from "../adapter/context.js";
import { placeOf } from "../api/place.js";
import { invalid } from "../base/check.js";
import { describeError, reviveError } from "../base/errors/describe.js";
import { abortError } from "../base/errors/named.js";
import { shared, VERSION } from "../base/shared.js";
import { environmentMasking } from "../base/text/environment-secrets.js";
import { after } from "../base/time.js";
import { ignore } from "../base/values.js";
import { decodeEvent } from "../events/decode.js";
import type { Task } from "../types/task.js";
import type { Attempt } from "../work/attempt.js";
import { join, leave } from "../work/join.js";
import { type Ending, Mirror } from "../work/mirror.js";
import { type Abort, cancelWith, escalate, type Place, type Work } from "../work/types.js";
import { PossibleFailure } from "../work/unhandled.js";
import { canProbeThreads, probeThread, type ThreadState } from "./probe.js";
import { Cell, Channel, ENDED, type LinkToken, MAX_BACKLOG, type Message, type Token } from "./protocol.js";
import { secretsBuffer } from "./shared-secrets.js";

/** How long a canceled task with no `grace` of its own waits for a thread that is blocked. */
const MAX_BLOCKED_MS = 5000;
/** The same when a signal is ending the process, and someone is waiting at the terminal. */
const MAX_BLOCKED_ON_SIGNAL_MS = 1000;
const PROBE_INTERVAL_MS = 200;

const links = shared("links", () => ({ made: 0 }));

/**
 * Gives a token with which another thread's tasks become children of `task`, by default the current one.
 * It survives structured cloning with no transfer list. With no running task, `linked` just runs its function.
 * @example
 * await wrap("Resize", () => pool.run({ file, task: link() }));
 */
export function link(task?: Task | undefined): LinkToken {
  if (task !== undefined && !isTask(task)) invalid("task", task, "a Task");
  const place = placeOf(task, undefined);
  const { parent } = place;
  const env = parent ? pluginEnv(parent.handle) : {};
  const token: Token = {
    tasklightLink: `tasklight:${threadId}:${++links().made}`,
    version: VERSION,
    owner: threadId,
    cells: new Int32Array(new SharedArrayBuffer(4 * Object.keys(Cell).length)),
    secrets: secretsBuffer(),
    masksEnvironment: environmentMasking().isOn,
    env,
    console: place.output.options.console,
  };
  if (parent?.takesChildren) join(new Link(token, parent, place), place);
  else {
    token.cells[Cell.calls] = ENDED;
    // The body of a task that timed out may still be running, and handing out work.
    const isStopped = parent ? wasStopped(parent) : place.signals.some(({ aborted }) => aborted);
    if (isStopped) token.cells[Cell.stopped] = 1;
  }
  return token;
}

/** Whether a task was canceled or timed out. One that merely threw cancels its children too. */
function wasStopped({ outcome, task }: Attempt): boolean {
  return outcome?.state === "canceled" || (outcome?.state === "failed" && task.abort?.cause === "timeout");
}

function threadEndedError(): Error {
  return Object.assign(new Error("The thread ended before its task did"), { code: "ERR_THREAD_ENDED" });
}

/** One `linked` call, as the linking thread sees it. */
interface Call {
  id: number;
  thread: number;
  tasks: Mirror;
  probeTimer: NodeJS.Timeout;
  clearDeadline?: () => void;
}

/** Stays open for as long as its task's body runs, and then for as long as a `linked` call does. */
class Link implements Work {
  readonly openEnded = "handle";
  readonly #cells: Int32Array;
  readonly #parent: Attempt;
  readonly #place: Place;
  readonly #channel: Channel;
  readonly #calls = new Map<number, Call>();
  #begun = 0;
  #abort: Abort | undefined;
  #isReleased = false;

  constructor({ tasklightLink, cells }: Token, parent: Attempt, place: Place) {
    this.#cells = cells;
    this.#parent = parent;
    this.#place = place;
    this.#channel = new Channel(tasklightLink, (message) => this.#receive(message));
  }

  cancel(abort: Abort): void {
    this.#abort = escalate(this.#abort, abort);
    const message: Message = {
      type: "cancel",
      abort: { ...this.#abort, reason: describeError(this.#abort.reason) },
    };
    // Sent before the cell is set, so that a blocked thread which sees the cell finds the reason waiting.
    this.#channel.send(message);
    if (wasStopped(this.#parent)) Atomics.store(this.#cells, Cell.stopped, 1);
    Atomics.store(this.#cells, Cell.canceled, 1);
    // Sent again for a call that opened its channel after the first message, and read the cell before it was set.
    this.#channel.send(message);
    for (const call of this.#calls.values()) this.#updateWait(call);
  }

  halt(reason: unknown): void {
    this.#channel.drain();
    Atomics.store(this.#cells, Cell.calls, ENDED);
    for (const call of this.#calls.values()) this.#remove(call, { state: "canceled", error: reason });
    this.#close();
  }

  release(): void {
    if (this.#isReleased) return;
    this.#channel.drain();
    this.#isReleased = true;
    // On a runtime that cannot tell a dead thread from a blocked one, the task could wait for ever.
    if (!canProbeThreads() && !this.#abort) this.cancel(cancelWith(abortError()));
    for (const call of this.#calls.values()) this.#updateWait(call);
    this.#closeIfDone();
  }

  #receive(message: Message): void {
    if (message.type === "begin") this.#begin(message.call, message.thread);
    else if (message.type === "end") this.#end(message.call, "gone", message.isUnhandled);
    else if (message.type === "event") {
      const backlog = Atomics.sub(this.#cells, Cell.backlog, message.line.length) - message.line.length;
      // Waking a thread for room for one line costs more than the line does.
      if (backlog < MAX_BACKLOG / 2) Atomics.notify(this.#cells, Cell.backlog);
      const recorded = decodeEvent(message.line);
      if (recorded) this.#calls.get(message.call)?.tasks.accept(recorded);
    }
  }

  #begin(id: number, thread: number): void {
    const probeTimer = setInterval(() => void this.#probe(call), PROBE_INTERVAL_MS).unref();
    const call = { id, thread, probeTimer, tasks: new Mirror(this.#parent.task, this.#place.output, true) };
    this.#begun++;
    this.#calls.set(id, call);
    this.#updateWait(call);
  }

  /** Sets how the task waits for a call, once its body has ended or it has been canceled. */
  #updateWait(call: Call): void {
    this.#resetDeadline(call);
    if (!this.#isReleased) return;
    // The task now waits for the call as for a child, so the process must too.
    call.probeTimer.ref();
    void this.#probe(call);
  }

  async #probe(call: Call): Promise<void> {
    const state = await probeThread(call.thread);
    if (state === "gone") this.#giveUp(call, state);
    else if (state === "responsive") this.#resetDeadline(call);
  }

  /** After a cancel, a thread may be blocked for only so long. One that answers may clean up for as long as it needs. */
  #resetDeadline(call: Call): void {
    if (!this.#abort || !this.#calls.has(call.id)) return;
    const { cause, wait } = this.#abort;
    const ms =
      this.#parent.task.plan.grace ??
      (cause === "signal" && wait !== "always" ? MAX_BLOCKED_ON_SIGNAL_MS : MAX_BLOCKED_MS);
    call.clearDeadline?.();
    call.clearDeadline = after(wait === "never" ? 0 : ms, () => this.#giveUp(call, "blocked"));
  }

  #giveUp({ id }: Call, why: ThreadState): void {
    // The thread's last events may still be unread.
    this.#channel.drain();
    this.#end(id, why);
  }

  /** `why` decides how the call's open tasks end. */
  #end(id: number, why: ThreadState, isUnhandled = false): void {
    const call = this.#calls.get(id);
    if (!call) return;
    // A pool carries out a cancel or a time-out by terminating the thread, so then the thread's end is no failure.
    const isStopped = wasStopped(this.#parent);
    const end = call.tasks.rootEnd;
    const hasDied = !end && why === "gone" && !isStopped;
    const error = hasDied ? threadEndedError() : (this.#abort?.reason ?? this.#parent.outcome?.error);
    this.#remove(call, { state: hasDied ? "failed" : "canceled", error });
    const wasCutShort = !end || (end.state === "canceled" && !canProbeThreads());
    // The program has no promise here by which it could handle these.
    if ((wasCutShort || isUnhandled) && !isStopped) {
      const title = `Thread ${call.thread}`;
      const message = wasCutShort ? `${title} did not finish its work` : undefined;
      new PossibleFailure().raise(title, end?.error ? reviveError(end.error) : error, this.#place, message);
    }
    this.#closeIfDone();
  }

  #remove({ id, tasks, probeTimer, clearDeadline }: Call, ending: Ending): void {
    this.#calls.delete(id);
    clearInterval(probeTimer);
    clearDeadline?.();
    tasks.close(ending);
  }

  #closeIfDone(): void {
    if (!this.#isReleased || this.#calls.size > 0) return;
    // If the cell counts more calls than have been seen here, a `begin` message is on its way, and the link stays open.
    if (Atomics.compareExchange(this.#cells, Cell.calls, this.#begun, ENDED) === this.#begun) this.#close();
  }

  #close(): void {
    this.#channel.close();
    Atomics.notify(this.#cells, Cell.backlog);
    leave(this, this.#place, ignore);
  }
}
