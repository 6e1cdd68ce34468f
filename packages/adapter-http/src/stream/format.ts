import type { IncomingHttpHeaders } from "node:http";
import type { ErrorInfo } from "tasklight";
import { describeError, MAX_EVENT_LINE } from "tasklight/adapter";
import type { NodeRequest } from "../request/node.js";
import { errorWithoutStack } from "./redact.js";

/** The response header that marks a task stream. It holds the format's major version. */
const STREAM_HEADER = "tasklight-stream";
const STREAM_VERSION = 1;

const RESULT_START = `{"tasklight":${STREAM_VERSION},"type":"result"`;
const DATA_FIELD = "data: ";
const EVENT_ID = "tasklight";

/** The longest line in either framing. */
export const MAX_STREAM_LINE = MAX_EVENT_LINE + DATA_FIELD.length + 1;

const HEADERS = {
  [STREAM_HEADER]: String(STREAM_VERSION),
  // These two keep compression middleware and nginx from holding events back.
  "cache-control": "no-store, no-transform",
  "x-accel-buffering": "no",
};

export interface Framing {
  headers: Record<string, string>;
  /** Goes before the first record. */
  opening: string;
  keepAlive: string;
  frame(line: string): string;
}

const serverSentEvents: Framing = {
  headers: { "content-type": "text/event-stream; charset=utf-8", ...HEADERS },
  // With an id, an EventSource that reconnects says so. Some keep an id only from a block that has data.
  opening: `id: ${EVENT_ID}\n`,
  keepAlive: ": keep-alive\n\n",
  frame: (line) => `${DATA_FIELD}${line}\n\n`,
};

const jsonLines: Framing = {
  headers: { "content-type": "application/x-ndjson; charset=utf-8", ...HEADERS },
  opening: "",
  keepAlive: "\n",
  frame: (line) => `${line}\n`,
};

export function framingFor(req: NodeRequest): Framing {
  const accepted = (req.headers.accept ?? "").split(",").some((range) => {
    const [type, ...parameters] = range.split(";").map((part) => part.trim().toLowerCase());
    return type === "text/event-stream" && !parameters.some((each) => /^q=0(\.0*)?$/.test(each));
  });
  return accepted ? serverSentEvents : jsonLines;
}

/** Throws unless a response is a task stream that this release can read. */
export function checkStream(status: number, headers: IncomingHttpHeaders): void {
  const version = headers[STREAM_HEADER]?.toString();
  // An error page that a framework sends in a stream's place may still have the stream's headers.
  if (version === undefined || status >= 300) {
    const type = headers["content-type"]?.split(";")[0] ?? "no content type";
    const advice = status < 300 ? ". Does its handler have { stream: true }?" : "";
    const message = `Expected a task stream, but the server answered ${status} with ${type}${advice}`;
    throw Object.assign(new Error(message), { code: "ERR_NOT_TASK_STREAM", status });
  }
  if (Number.parseInt(version, 10) > STREAM_VERSION) {
    throw new RangeError(
      `This task stream is in format ${version}, but this Tasklight reads up to format ${STREAM_VERSION}. Upgrade tasklight.`,
    );
  }
}

/**
 * Whether the request gets a 204 in place of a stream. That tells an EventSource which reconnects to stop, where
 * anything else would run the work again. A CORS preflight must not run it either.
 */
export function getsNoStream(req: NodeRequest): boolean {
  return req.headers["last-event-id"] === EVENT_ID || req.method === "OPTIONS";
}

/** The JSON in a line of either framing. */
export function unframe(line: string): string {
  return line.startsWith(DATA_FIELD) ? line.slice(DATA_FIELD.length) : line;
}

/** The last record of a stream. */
export type Result = { ok: true; value: unknown } | { ok: false; error: ErrorInfo };

/** Throws if the value cannot be sent. */
export function encodeValue(value: unknown): string {
  let json: string | undefined;
  try {
    json = JSON.stringify(value);
  } catch (cause) {
    throw new TypeError("The handler's value cannot be sent as JSON", { cause });
  }
  const line = `${RESULT_START},"ok":true${json === undefined ? "" : `,"value":${json}`}}`;
  if (line.length <= MAX_EVENT_LINE) return line;
  throw new RangeError(`The handler's value is over the limit of ${MAX_EVENT_LINE} characters of JSON`);
}

/** Causes are left to the task's `finish` event. */
export function encodeFailure(thrown: unknown): string {
  const { name, message, code } = errorWithoutStack(describeError(thrown));
  return `${RESULT_START},"ok":false,"error":${JSON.stringify({ name, message, code })}}`;
}

export function decodeResult(line: string): Result | undefined {
  let record: { type?: unknown; ok?: unknown; value?: unknown; error?: unknown } | null;
  try {
    record = JSON.parse(line);
  } catch {
    return undefined;
  }
  if (record?.type !== "result") return undefined;
  if (record.ok === true) return { ok: true, value: record.value };
  const { name, message, code } = Object(record.error);
  const text = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);
  const error = { name: text(name) ?? "Error", message: text(message) ?? "The remote task failed" };
  return { ok: false, error: { ...error, code: text(code) } };
}
