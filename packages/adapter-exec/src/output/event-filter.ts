import { MAX_EVENT_LINE } from "tasklight/adapter";
import { type ByteSink, NOTHING } from "./decoding.js";
import { quietTimer } from "./drain.js";

/** The longest prefix that is recognised, in bytes. */
const MAX_PREFIX = 256;
const REMEMBERED = 1000;
const COLOR = /\x1b\[[\d;:]*m/g;
/** `[web] `, `web | `, `app:build: `, `12:00:01 `, or nothing but indentation. */
const LABEL = /(?:[\]|:>│]|:\d\d(?:[.,]\d+)?Z?\s|^)\s*$/;
const NEWLINE = 10;
const RETURN = 13;
/** A UTF-16 unit takes up to three bytes in UTF-8. */
const MAX_EVENT_BYTES = 3 * MAX_EVENT_LINE + 2 * MAX_PREFIX;

/** `lead` is the text before it, which may be a prefix. */
type PartialEvent = { lead: Buffer; parts: Buffer[]; size: number };

/**
 * Separates marked events from ordinary output. It works on bytes, as events are UTF-8 whatever the rest is. An unfinished
 * line is held back for `holdMs` in case an event follows it, and for as long as `source` is paused.
 */
export function eventFilter(
  mark: string,
  sink: ByteSink,
  onEvent: (json: string) => void,
  holdMs: number,
  source: { isPaused(): boolean },
): ByteSink {
  /** More than the mark, which by itself also shows when a command prints its environment. */
  const opening = Buffer.from(`${mark}{"tasklight":`);
  const lastLeads = new Map<string, string>();
  /** The end of the last chunk, if it may turn out to be part of an event's line. */
  let held = NOTHING;
  /** What the timer has passed on of an opening, in case its writer was only slow. */
  let released = NOTHING;
  /** Whether part of the current line has been passed on, so that it cannot begin with a prefix. */
  let isMidLine = false;
  /** The event whose newline has not come yet. */
  let event: PartialEvent | undefined;
  const timer = quietTimer(() => {
    if (source.isPaused()) return timer.restart(holdMs);
    released = held.subarray(unfinishedOpeningAt(held, opening));
    pass(held);
    held = NOTHING;
  });

  function pass(bytes: Buffer): void {
    if (bytes.length === 0) return;
    isMidLine = bytes[bytes.length - 1] !== NEWLINE;
    sink.write(bytes);
  }

  /** Passes on what comes before the next event, and returns the rest. */
  function readOutput(bytes: Buffer): Buffer {
    const at = bytes.indexOf(opening);
    const from = leadStart(bytes, at === -1 ? unfinishedOpeningAt(bytes, opening) : at, isMidLine);
    pass(bytes.subarray(0, from));
    if (at === -1) held = bytes.subarray(from);
    else event = { lead: bytes.subarray(from, at), parts: [], size: 0 };
    return event ? bytes.subarray(at) : NOTHING;
  }

  function readEvent(bytes: Buffer, current: PartialEvent): Buffer {
    const end = bytes.indexOf(NEWLINE);
    const part = end === -1 ? bytes : bytes.subarray(0, end);
    current.size += part.length;
    if (current.size <= MAX_EVENT_BYTES) current.parts.push(part);
    if (end === -1) return NOTHING;
    finishEvent(current);
    return bytes.subarray(end + 1);
  }

  function finishEvent({ lead, parts }: PartialEvent): void {
    event = undefined;
    const line = parts.length === 1 ? (parts[0] as Buffer) : Buffer.concat(parts);
    // A process that was killed in the middle of an event leaves another's on the same line.
    const text = line.toString("utf8", line.lastIndexOf(opening) + mark.length);
    // A wrapper may add a colour reset or a carriage return.
    const json = text.slice(0, text.lastIndexOf("}") + 1);
    if (!isPrefix(lead.toString(), json, lastLeads)) pass(lead);
    isMidLine = false;
    onEvent(json);
  }

  return {
    write(chunk) {
      const continuesOpening = released.length > 0 && chunk.indexOf(opening.subarray(released.length)) === 0;
      const before = continuesOpening ? released : held;
      let rest = before.length > 0 ? Buffer.concat([before, chunk]) : chunk;
      held = released = NOTHING;
      while (rest.length > 0) rest = event ? readEvent(rest, event) : readOutput(rest);
      if (held.length > 0) timer.restart(holdMs);
    },
    end() {
      timer.cancel();
      if (event) finishEvent(event);
      pass(held);
      sink.end();
    },
  };
}

/** Where the line that runs up to `end` begins, if it could be a prefix; otherwise `end`. */
function leadStart(bytes: Buffer, end: number, startsMidLine: boolean): number {
  for (let at = end; at >= end - MAX_PREFIX; at--) {
    if (at === 0) return startsMidLine ? end : 0;
    const byte = bytes[at - 1];
    if (byte === NEWLINE) return at;
    // Holding these back would delay a redrawn line, or the second half of a UTF-16 newline.
    if (byte === RETURN || byte === 0) break;
  }
  return end;
}

/** Where the last bytes begin that the next chunk may complete to an opening; otherwise the end. */
function unfinishedOpeningAt(bytes: Buffer, opening: Buffer): number {
  for (let at = Math.max(0, bytes.length - opening.length + 1); at < bytes.length; at++)
    if (bytes[at] === opening[0] && opening.compare(bytes, at, bytes.length, 0, bytes.length - at) === 0)
      return at;
  return bytes.length;
}

/**
 * Judges the text in front of an event. A wrapper's prefix belongs to the event's line and goes with it.
 * Anything else is output that had no newline yet, and has to stay.
 * `lastLeads` has that text of each process's last event, and is empty for good for one that has no wrapper.
 */
function isPrefix(lead: string, json: string, lastLeads: Map<string, string>): boolean {
  const pid = /"pid":(\d+)/.exec(json)?.[1] ?? "";
  const last = lastLeads.get(pid);
  if (last === "") return false;
  if (last === undefined && lastLeads.size === REMEMBERED) lastLeads.clear();
  lastLeads.set(pid, lead);
  return lead === last || LABEL.test(lead.replace(COLOR, ""));
}
