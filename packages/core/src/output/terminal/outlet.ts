import { builtin } from "../../base/builtin.js";
import { lifetime } from "../../base/process/lifetime.js";
import { interruptibly } from "../../base/process/signals.js";
import { secretCount } from "../../base/text/mask.js";
import { formatCount } from "../../base/text/units.js";
import { nextMicrotask, realTimeout, sleepSync, uptimeMs } from "../../base/time.js";
import { peek } from "../../base/values.js";
import { maskAgain } from "../../events/held-text.js";
import type { OutputStream } from "../../types/options.js";
import { isPatched, writeOwn } from "./intercept.js";
import { MAX_IN_MEMORY, type Piece, Spool } from "./spool.js";
import { isStandardPipe, type NodeStream, takeBuffered, toBytes, writeBuffered } from "./streams.js";

/** The most that may wait. All but the first 16 MiB is on disk. */
const MAX_BYTES = 2 ** 30;
/** A reader that takes nothing for this long has stopped. */
const STOPPED_MS = 100;
/** How long such a reader can hold up a process that a signal is ending. */
const SIGNAL_GRACE_MS = 1000;
const RETRY_MS = 1;

/**
 * Writes to one destination. For the process's own pipes it holds what the reader has not taken yet. Node's own queue
 * would be dropped at exit and grow without bound, and a blocking pipe would let a stuck reader freeze the program.
 */
export interface Outlet {
  /** Set for a server, whose requests must not wait for anybody. */
  neverWaits: boolean;
  /** Only `lines` pass through a library that has replaced the stream's `write`. A `command` may hold a secret on purpose. */
  send(stream: OutputStream, text: string, kind: "lines" | "frame" | "command"): void;
  /** While there is a backlog, the program's writes join it, to keep their place. Returns whether this one did. */
  divert(stream: OutputStream, args: unknown[]): boolean;
  /** Whether the reader is so far behind that `text` must be dropped, in which case its lines are counted as lost. */
  drops(text: string): boolean;
  /** The line that says how many were lost, once there is room for it or it is the last chance. */
  takeLossNotice(isLastChance: boolean): string;
  /** Whether anything would be lost if the process ended now. */
  isBehind(): boolean;
  /** At exit, waits until the reader has taken everything. A signal still ends the process. */
  finish(): void;
}

/** `streams` all lead to the one destination. */
export function createOutlet(streams: readonly NodeStream[], onCaughtUp: () => void): Outlet {
  const backlog = new Spool();
  /** The piece that is being written, and how many of its bytes have been. */
  let head: Piece | undefined;
  let written = 0;
  let idleSince = 0;
  let refusedAt = 0;
  let lostLines = 0;
  let isRetryPending = false;
  let isBroken = false;
  let isExiting = false;

  const isEmpty = (): boolean => !head && backlog.size === 0;
  const hasRoom = (): boolean => backlog.size <= MAX_IN_MEMORY;
  /** Short while the reader keeps up, and longer the longer it has not. */
  const pauseMs = (): number => Math.min(50, Math.max(0.1, (uptimeMs() - idleSince) / 2));

  /** Returns whether it took the piece. Only a server refuses one, when more than `MAX_BYTES` wait. */
  function add(piece: Piece): boolean {
    if (isBroken) return true;
    if (outlet.neverWaits && backlog.size > MAX_BYTES) return false;
    const wasEmpty = isEmpty();
    if (wasEmpty) idleSince = uptimeMs();
    backlog.add(piece);
    // A refused write costs an exception, so a full pipe is not tried again for each line.
    if (wasEmpty || uptimeMs() - refusedAt >= RETRY_MS) pump();
    if (!outlet.neverWaits) {
      waitUntil(hasRoom, STOPPED_MS);
      if (backlog.size > MAX_BYTES) interruptibly(() => waitUntil(hasRoom, Infinity));
    }
    retryLater();
    return true;
  }

  /** Writes as much as the pipe takes without waiting. */
  function pump(): void {
    // Node is in the middle of a write of the program's, which ours must not split or overtake.
    if (!isExiting && streams.some((stream) => stream.writableLength)) return;
    for (head ??= backlog.take(); head; head = backlog.take()) {
      const bytes = unwritten(head);
      try {
        written += builtin("node:fs").writeSync((head.stream as NodeStream).fd as number, bytes);
      } catch (error) {
        if (peek(error, "code") === "EAGAIN") refusedAt = uptimeMs();
        else giveUp();
        return;
      }
      idleSince = uptimeMs();
      if (written < head.bytes.length) return;
      written = 0;
    }
  }

  /** What is left of the head, without the secrets that were registered while it waited. */
  function unwritten(piece: Piece): Buffer {
    if (piece.secretCount !== undefined && piece.secretCount !== secretCount()) {
      const lineStart = piece.bytes.subarray(0, written).lastIndexOf("\n") + 1;
      const begun = piece.bytes.subarray(lineStart, written);
      piece.bytes = Buffer.from(maskAgain(piece.bytes.toString("utf8", lineStart), piece.secretCount));
      piece.secretCount = secretCount();
      // If the part of the line that has gone out would now be different, the line starts again.
      const canGoOn = begun.equals(piece.bytes.subarray(0, begun.length));
      if (!canGoOn) piece.bytes = Buffer.concat([Buffer.from("\n"), piece.bytes]);
      written = canGoOn ? begun.length : 0;
    }
    return written === 0 ? piece.bytes : piece.bytes.subarray(written);
  }

  function waitUntil(isEnough: () => boolean, maxIdleMs: number): void {
    while (!isEnough() && uptimeMs() - idleSince < maxIdleMs) {
      sleepSync(pauseMs());
      pump();
    }
  }

  /** The timer does not keep the process alive: whatever is left is written at exit. */
  function retryLater(): void {
    if (isEmpty() || isRetryPending) return;
    isRetryPending = true;
    realTimeout(() => {
      isRetryPending = false;
      pump();
      if (isEmpty()) onCaughtUp();
      else retryLater();
    }, pauseMs()).unref();
  }

  /** The reader has left, or has been waited for long enough. */
  function giveUp(): void {
    isBroken ||= !isEmpty();
    while (head) head = backlog.take();
  }

  const outlet: Outlet = {
    neverWaits: false,
    send(stream, text, kind) {
      if (text === "") return;
      const count = kind === "command" ? undefined : secretCount();
      if (!isStandardPipe(stream) || (kind === "lines" && isPatched(stream) && isEmpty()))
        writeOwn(stream, text, kind !== "lines");
      else if (!add({ stream, bytes: Buffer.from(text), secretCount: count }))
        lostLines += text.split("\n").length - 1;
    },
    divert(stream, [chunk, ...rest]) {
      if (isEmpty() || (typeof chunk !== "string" && !(chunk instanceof Uint8Array))) return false;
      if (!add({ stream, bytes: toBytes(chunk, rest[0]) })) return false;
      const callback = rest.find((argument) => typeof argument === "function");
      if (callback) nextMicrotask(() => callback(null));
      return true;
    },
    drops(text) {
      if (!hasRoom()) lostLines += text.replace(/\n$/, "").split("\n").length;
      return !hasRoom();
    },
    takeLossNotice(isLastChance) {
      if (lostLines === 0 || !(hasRoom() || isLastChance)) return "";
      const count = formatCount(lostLines);
      lostLines = 0;
      return `tasklight: ${count} log lines were lost while nothing read this output\n`;
    },
    isBehind: () => !isEmpty() || lostLines > 0,
    finish() {
      if (!streams.every(isStandardPipe)) return streams.forEach(writeBuffered);
      isExiting = true;
      // The program's own writes that Node still holds came before all of ours.
      const earlier = streams.flatMap(takeBuffered);
      if (earlier.length > 0) {
        if (head) earlier.push(unwritten(head));
        head = { stream: streams[0] as NodeStream, bytes: Buffer.concat(earlier) };
        written = 0;
      }
      pump();
      idleSince = uptimeMs();
      const maxIdleMs = lifetime().stopReason ? SIGNAL_GRACE_MS : Infinity;
      if (!isEmpty()) interruptibly(() => waitUntil(isEmpty, maxIdleMs));
      giveUp();
    },
  };
  return outlet;
}
