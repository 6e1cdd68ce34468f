import type { IncomingMessage } from "node:http";
import { invalid } from "tasklight/adapter";
import { STREAM_HEADER, STREAM_VERSION } from "./format.js";

/** A response of either kind, as `follow` reads it. */
export interface Source {
  status: number;
  header(name: string): string | undefined;
  /** The next chunk, or `undefined` at the end. */
  read(): Promise<Uint8Array | string | undefined>;
  /** Drops the connection, which is how the server learns to cancel. */
  close(): void;
}

export function sourceOf(response: unknown): Source {
  const given = response as Partial<Response & IncomingMessage> | null | undefined;
  if (typeof given?.headers?.get === "function") return fetchSource(response as Response);
  if (typeof given?.statusCode === "number" && given.headers) return nodeSource(response as IncomingMessage);
  return invalid("response", response, "a fetch Response, an IncomingMessage or a promise of one");
}

/** Throws unless the response is a task stream that this release can read. */
export function checkStream({ status, header }: Source): void {
  const version = header(STREAM_HEADER);
  // An error page that a framework sends in a stream's place may still have the stream's headers.
  if (version === undefined || status >= 300) {
    const type = header("content-type")?.split(";")[0] ?? "no content type";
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

function fetchSource(response: Response): Source {
  if (response.bodyUsed || response.body?.locked) {
    throw new TypeError("Invalid response: its body has been read already");
  }
  const reader = response.body?.getReader();
  return {
    status: response.status,
    header: (name) => response.headers.get(name) ?? undefined,
    read: async () => (await reader?.read())?.value,
    close: () => void reader?.cancel().catch(() => {}),
  };
}

function nodeSource(message: IncomingMessage): Source {
  const chunks = message[Symbol.asyncIterator]();
  return {
    status: message.statusCode ?? 0,
    header: (name) => message.headers[name]?.toString(),
    read: async () => (await chunks.next()).value,
    // Destroying a message that came whole would cost the agent a connection that it can use again.
    close: () => void (message.complete ? chunks.next().catch(() => {}) : message.destroy()),
  };
}
