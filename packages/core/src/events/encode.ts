import { shared } from "../base/shared.js";
import { clipLine, clipLines } from "../base/text/clean.js";
import type { ProcessExit, TaskEvent } from "./types.js";

/** The major version of the event format. It changes only if an older reader would misread a line. */
export const FORMAT_VERSION = 1;

/** The longest line that a reader accepts, in characters. No writer goes past it. */
export const MAX_EVENT_LINE = 8 * 2 ** 20;

/** Holds the mark that a child process puts before each event, so that its parent can tell them from output. */
export const NEST_VARIABLE = "TASKLIGHT_NEST";

/** Ids are unique only within a thread, and threads, containers and reruns can all share a pid. */
const runId = shared("run", () => Math.random().toString(36).slice(2, 10));

/** The last line of a recording of a whole process. */
export function encodeExit(exit: ProcessExit): string {
  return encodeEvent({ type: "exit", ...exit } as unknown as TaskEvent);
}

/** One line of JSON, without its newline. An event that is longer than about `maxLength` is shortened, with marks. */
export function encodeEvent(event: TaskEvent, maxLength: number = MAX_EVENT_LINE): string {
  const clipped =
    event.type === "log" || event.type === "warn" ? { ...event, message: clipLines(event.message) } : event;
  let line = stringify(clipped);
  for (let limit = 2 ** 20; line.length > maxLength && limit >= 1; limit /= 16)
    line = stringify(clipped, limit);
  // Escaped, controls and a CI system's `##command[` cannot act, and a bare U+FFFD always means damage in transit.
  return line.replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufffd]|#(?=#(?:vso|teamcity)?\[)/gi,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** With a `limit`, shortens every string, list and set of fields to about that size, and marks each cut. */
function stringify(event: TaskEvent, limit?: number): string {
  const record = { tasklight: FORMAT_VERSION, pid: process.pid, run: runId(), ...event };
  if (limit === undefined) return JSON.stringify(record);
  const most = Math.max(limit, 64);
  return JSON.stringify(record, (key, value: unknown) => {
    if (typeof value === "string")
      return value.length > most ? clipLine(value.slice(0, most), value.length - most) : value;
    if (Array.isArray(value))
      return value.length > limit ? [...value.slice(0, limit), ...markFor(key, value.length - limit)] : value;
    const fields = key === "fields" || key === "meta" ? Object.entries(value ?? {}) : [];
    if (fields.length <= limit) return value;
    return { ...Object.fromEntries(fields.slice(0, limit)), "...": `[${fields.length - limit} more fields]` };
  });
}

/** What stands at the end of a shortened list. */
function markFor(list: string, missing: number): unknown[] {
  if (list === "rows") return [[`[${missing} more rows]`]];
  if (list === "errors") return [{ name: "Error", message: `[${missing} more errors]` }];
  return list === "after" ? [] : [`[${missing} more cells]`];
}
