import { MAX_EVENT_LINE } from "tasklight/adapter";
import type { ByteSink } from "../output/decoding.js";

/** The longest prefix that is recognised, in bytes. */
const MAX_PREFIX = 256;
const REMEMBERED = 1000;
const COLOR = /\x1b\[[\d;:]*m/g;
/** `[web] `, `web | `, `app:build: `, `12:00:01 `, or nothing but indentation. */
const LABEL = /(?:[\]|:>│]|:\d\d(?:[.,]\d+)?Z?\s|^)\s*$/;
const NEWLINE = 10;
const RETURN = 13;
const NOTHING: Buffer = Buffer.alloc(0);
/** A UTF-16 unit takes up to three bytes in UTF-8. */
const MAX_EVENT_BYTES = 3 * MAX_EVENT_LINE + 2 * MAX_PREFIX;

/** Separates marked events from ordinary output. It works on bytes, as events are UTF-8 whatever the rest is. */
export class EventFilter implements ByteSink {
  readonly #mark: string;
  /** More than the mark, which by itself also shows when a command prints its environment. */
  readonly #opening: Buffer;
  readonly #sink: ByteSink;
  readonly #onEvent: (json: string) => void;
  readonly #prefixes = new Prefixes();
  /** The end of the last chunk, if it may turn out to be part of an event's line. */
  #held = NOTHING;
  /** What `release` has passed on of an opening, in case its writer was only slow. */
  #released = NOTHING;
  /** Whether part of the current line has been passed on, so that it cannot begin with a prefix. */
  #isMidLine = false;
  /** The event whose newline has not come yet, and the text before it that may be a prefix. */
  #event: { lead: Buffer; parts: Buffer[]; size: number } | undefined;

  constructor(mark: string, sink: ByteSink, onEvent: (json: string) => void) {
    this.#mark = mark;
    this.#opening = Buffer.from(`${mark}{"tasklight":`);
    this.#sink = sink;
    this.#onEvent = onEvent;
  }

  get isHolding(): boolean {
    return this.#held.length > 0;
  }

  write(chunk: Buffer): void {
    const continuesOpening =
      this.#released.length > 0 && chunk.indexOf(this.#opening.subarray(this.#released.length)) === 0;
    const before = continuesOpening ? this.#released : this.#held;
    let rest = before.length > 0 ? Buffer.concat([before, chunk]) : chunk;
    this.#held = this.#released = NOTHING;
    while (rest.length > 0) rest = this.#event ? this.#readEvent(rest) : this.#readOutput(rest);
  }

  end(): void {
    this.#finishEvent();
    this.release();
    this.#sink.end();
  }

  /** Passes on what was held back in case an event followed it. */
  release(): void {
    this.#released = this.#held.subarray(this.#held.length - this.#openingAtEnd(this.#held));
    this.#pass(this.#held);
    this.#held = NOTHING;
  }

  /** Passes on what comes before the next event, and returns the rest. */
  #readOutput(bytes: Buffer): Buffer {
    const at = bytes.indexOf(this.#opening);
    if (at === -1) {
      const unsure = bytes.length - this.#openingAtEnd(bytes);
      const from = this.#leadStart(bytes, unsure);
      this.#pass(bytes.subarray(0, from));
      this.#held = bytes.subarray(from);
      return NOTHING;
    }
    const from = this.#leadStart(bytes, at);
    this.#pass(bytes.subarray(0, from));
    this.#event = { lead: bytes.subarray(from, at), parts: [], size: 0 };
    return bytes.subarray(at);
  }

  #readEvent(bytes: Buffer): Buffer {
    const end = bytes.indexOf(NEWLINE);
    const part = end === -1 ? bytes : bytes.subarray(0, end);
    if (this.#event) {
      this.#event.size += part.length;
      if (this.#event.size <= MAX_EVENT_BYTES) this.#event.parts.push(part);
    }
    if (end === -1) return NOTHING;
    this.#finishEvent();
    return bytes.subarray(end + 1);
  }

  #finishEvent(): void {
    if (!this.#event) return;
    const { lead, parts } = this.#event;
    this.#event = undefined;
    const line = parts.length === 1 ? (parts[0] as Buffer) : Buffer.concat(parts);
    // A process that was killed in the middle of an event leaves another's on the same line.
    const text = line.toString("utf8", line.lastIndexOf(this.#opening) + this.#mark.length);
    // A wrapper may add a colour reset or a carriage return.
    const json = text.slice(0, text.lastIndexOf("}") + 1);
    if (!this.#prefixes.isPrefix(lead.toString(), json)) this.#pass(lead);
    this.#isMidLine = false;
    this.#onEvent(json);
  }

  #pass(bytes: Buffer): void {
    if (bytes.length === 0) return;
    this.#isMidLine = bytes[bytes.length - 1] !== NEWLINE;
    this.#sink.write(bytes);
  }

  /** Where the line that runs up to `end` begins, if it could be a prefix; otherwise `end`. */
  #leadStart(bytes: Buffer, end: number): number {
    for (let at = end; at >= end - MAX_PREFIX; at--) {
      if (at === 0) return this.#isMidLine ? end : 0;
      const byte = bytes[at - 1];
      if (byte === NEWLINE) return at;
      // Holding these back would delay a redrawn line, or the second half of a UTF-16 newline.
      if (byte === RETURN || byte === 0) break;
    }
    return end;
  }

  /** How many bytes at the end could be the start of an opening that the next chunk completes. */
  #openingAtEnd(bytes: Buffer): number {
    const opening = this.#opening;
    for (let length = Math.min(opening.length - 1, bytes.length); length > 0; length--) {
      const from = bytes.length - length;
      if (bytes[from] === opening[0] && opening.compare(bytes, from, bytes.length, 0, length) === 0)
        return length;
    }
    return 0;
  }
}

/**
 * Judges the text in front of an event. A wrapper's prefix belongs to the event's line and goes with it.
 * Anything else is output that had no newline yet, and has to stay.
 */
class Prefixes {
  /** For each process, the text before its last event; empty for good once it is seen to have no wrapper. */
  readonly #last = new Map<string, string>();

  isPrefix(lead: string, json: string): boolean {
    const pid = /"pid":(\d+)/.exec(json)?.[1] ?? "";
    const last = this.#last.get(pid);
    if (last === "") return false;
    if (last === undefined && this.#last.size === REMEMBERED) this.#last.clear();
    this.#last.set(pid, lead);
    return lead === last || LABEL.test(lead.replace(COLOR, ""));
  }
}
