import { builtin } from "../../base/builtin.js";
import { lifetime } from "../../base/process/lifetime.js";
import { interruptibly } from "../../base/process/signals.js";
import { secretCount } from "../../base/text/mask.js";
import { monotonicNow, realTimeout, sleepSync } from "../../base/time.js";
import { peek } from "../../base/values.js";
import { maskAgain } from "../../events/held-text.js";
import type { OutputStream } from "../../types/options.js";
import { MAX_IN_MEMORY, type Piece, Spool } from "./spool.js";
import { type NodeStream, takeBuffered } from "./write.js";

/** The most that may wait. All but the first 16 MiB is on disk. */
const MAX_BYTES = 2 ** 30;
/** A reader that takes nothing for this long has stopped. */
const STOPPED_MS = 100;
/** How long such a reader can hold up a process that a signal is ending. */
const SIGNAL_GRACE_MS = 1000;
const RETRY_MS = 1;

/**
 * Writes to the process's own pipes, and holds what their reader has not taken yet. Node's own queue would be dropped
 * at exit and grow without bound, and a blocking pipe would let a stuck reader freeze the program.
 */
export class Backlog {
  /** Set for a server, whose requests must not wait for anybody. */
  neverWaits = false;
  readonly #spool = new Spool();
  readonly #streams: readonly NodeStream[];
  readonly #onEmpty: () => void;
  /** The piece that is being written, and how many of its bytes have been. */
  #head: Piece | undefined;
  #written = 0;
  #lastWriteAt = 0;
  /** How long we have slept since then. A test's fake clock may stand still, and the wait must end all the same. */
  #sleptMs = 0;
  #refusedAt = 0;
  #isRetryPending = false;
  #isBroken = false;
  #isExiting = false;

  /** `streams` all lead to the one pipe. */
  constructor(streams: readonly OutputStream[], onEmpty: () => void) {
    this.#streams = streams;
    this.#onEmpty = onEmpty;
  }

  get isEmpty(): boolean {
    return !this.#head && this.#spool.size === 0;
  }

  get isFull(): boolean {
    return this.#spool.size > MAX_IN_MEMORY;
  }

  /** Returns whether it took the piece. Only a server's backlog refuses one, when it holds more than `MAX_BYTES`. */
  add(piece: Piece): boolean {
    if (this.#isBroken) return true;
    if (this.neverWaits && this.#spool.size > MAX_BYTES) return false;
    const wasEmpty = this.isEmpty;
    if (wasEmpty) this.#resetIdle();
    this.#spool.add(piece);
    // A refused write costs an exception, so a full pipe is not tried again for each line.
    if (wasEmpty || monotonicNow() - this.#refusedAt >= RETRY_MS) this.#pump();
    if (!this.neverWaits) {
      this.#waitUntil(() => !this.isFull, STOPPED_MS);
      if (this.#spool.size > MAX_BYTES) interruptibly(() => this.#waitUntil(() => !this.isFull, Infinity));
    }
    this.#retryLater();
    return true;
  }

  /** At exit, waits until the reader has taken everything. A signal still ends the process. */
  finish(): void {
    this.#isExiting = true;
    // The program's own writes that Node still holds came before all of ours.
    const [stream] = this.#streams as [OutputStream];
    const earlier = this.#streams.flatMap(takeBuffered);
    if (earlier.length > 0) {
      this.#head = { stream, bytes: Buffer.concat([...earlier, this.#unwritten()]) };
      this.#written = 0;
    }
    this.#pump();
    if (this.isEmpty) return;
    this.#resetIdle();
    interruptibly(() =>
      this.#waitUntil(() => this.isEmpty, lifetime().stopReason ? SIGNAL_GRACE_MS : Infinity),
    );
    this.#giveUp();
  }

  /** Writes as much as the pipe takes without waiting. */
  #pump(): void {
    // Node is in the middle of a write of the program's, which ours must not split or overtake.
    if (!this.#isExiting && this.#streams.some((stream) => stream.writableLength)) return;
    for (this.#head ??= this.#spool.take(); this.#head; this.#head ??= this.#spool.take()) {
      const bytes = this.#unwritten();
      try {
        const written = builtin("node:fs").writeSync((this.#head.stream as NodeStream).fd as number, bytes);
        this.#resetIdle();
        this.#written += written;
        if (written < bytes.length) return;
        this.#head = undefined;
        this.#written = 0;
      } catch (error) {
        if (peek(error, "code") === "EAGAIN") this.#refusedAt = monotonicNow();
        else this.#giveUp();
        return;
      }
    }
  }

  /** What is left of the head, without the secrets that were registered while it waited. */
  #unwritten(): Buffer {
    const head = this.#head;
    if (head?.secretCount !== undefined && head.secretCount !== secretCount()) {
      const lineStart = head.bytes.subarray(0, this.#written).lastIndexOf("\n") + 1;
      const begun = head.bytes.subarray(lineStart, this.#written);
      head.bytes = Buffer.from(maskAgain(head.bytes.toString("utf8", lineStart), head.secretCount));
      head.secretCount = secretCount();
      // If the part of the line that has gone out would now be different, the line starts again.
      const canGoOn = begun.equals(head.bytes.subarray(0, begun.length));
      if (!canGoOn) head.bytes = Buffer.concat([Buffer.from("\n"), head.bytes]);
      this.#written = canGoOn ? begun.length : 0;
    }
    return head?.bytes.subarray(this.#written) ?? Buffer.of();
  }

  #waitUntil(isEnough: () => boolean, maxIdleMs: number): void {
    while (!isEnough() && this.#idleMs < maxIdleMs) {
      const pauseMs = this.#pauseMs;
      sleepSync(pauseMs);
      this.#sleptMs += pauseMs;
      this.#pump();
    }
  }

  /** The timer does not keep the process alive: whatever is left is written at exit. */
  #retryLater(): void {
    if (this.isEmpty || this.#isRetryPending) return;
    this.#isRetryPending = true;
    realTimeout(() => {
      this.#isRetryPending = false;
      this.#pump();
      if (this.isEmpty) this.#onEmpty();
      else this.#retryLater();
    }, this.#pauseMs).unref();
  }

  #resetIdle(): void {
    this.#lastWriteAt = monotonicNow();
    this.#sleptMs = 0;
  }

  get #idleMs(): number {
    return Math.max(this.#sleptMs, monotonicNow() - this.#lastWriteAt);
  }

  /** Short while the reader keeps up, and longer the longer it has not. */
  get #pauseMs(): number {
    return Math.min(50, Math.max(0.1, this.#idleMs / 2));
  }

  /** The reader has left, or has been waited for long enough. */
  #giveUp(): void {
    this.#isBroken ||= !this.isEmpty;
    this.#head = undefined;
    while (this.#spool.take());
  }
}
