import { once } from "node:events";
import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { Readable } from "node:stream";
import type { ReadableStream } from "node:stream/web";
import {
  type Adoption,
  adopt,
  attach,
  decodeEvent,
  describeError,
  invalid,
  LineSplitter,
  reviveError,
} from "tasklight/adapter";
import { checkStream, decodeResult, MAX_STREAM_LINE, type Result, unframe } from "./format.js";

/** A response that `follow` can read: from `fetch`, or from node:http. */
export type Followable = Response | IncomingMessage;

/** A response of either kind, with a Node stream for its body. */
interface Source {
  status: number;
  headers: IncomingHttpHeaders;
  body: Readable & { complete?: boolean };
}

/**
 * Shows the task of a handler with `stream: true` under the current task, and resolves with its value.
 * Canceling the current task drops the connection, which cancels the remote one.
 *
 * @example
 * const version = await wrap("Release", () => follow<number>(fetch(url, { method: "POST" })));
 */
export function follow<T = unknown>(response: Followable | PromiseLike<Followable>): Promise<T> {
  const isPending = typeof (response as PromiseLike<Followable> | undefined)?.then === "function";
  const opening = isPending ? Promise.resolve(response).then(sourceOf) : Promise.resolve(sourceOf(response));
  const cancel = new AbortController();
  const canceled = once(cancel.signal, "abort").then(() => Promise.reject(cancel.signal.reason));
  const detach = attach(undefined, { cancel: (reason) => cancel.abort(reason) });
  const adoption = adopt(undefined);

  async function run(): Promise<T> {
    const result = await Promise.race([canceled, opening.then((source) => read(source, adoption))])
      .finally(() => void opening.then(hangUp, () => {}))
      .catch(async (error) => {
        const state = cancel.signal.aborted || isAbort(error) ? "canceled" : "failed";
        await adoption.close({ state, error });
        throw error;
      });
    await adoption.close({ state: "canceled", error: "The remote task ended" });
    if (result.ok) return result.value as T;
    throw adoption.error ?? reviveError(result.error);
  }

  return detach.after("follow", run());
}

function sourceOf(response: unknown): Source {
  const { statusCode, headers } = Object(response) as IncomingMessage;
  if (typeof statusCode === "number" && headers)
    return { status: statusCode, headers, body: response as Readable };
  if (typeof headers?.get !== "function")
    invalid("response", response, "a fetch Response, an IncomingMessage or a promise of one");
  const fetched = response as Response;
  if (fetched.bodyUsed || fetched.body?.locked)
    throw new TypeError("Invalid response: its body has been read already");
  const body = fetched.body ? Readable.fromWeb(fetched.body as ReadableStream) : Readable.from([]);
  // An error that comes before or after the reading would otherwise be an uncaught one.
  body.on("error", () => {});
  return { status: fetched.status, headers: Object.fromEntries(fetched.headers), body };
}

async function read({ status, headers, body }: Source, adoption: Adoption): Promise<Result> {
  checkStream(status, headers);
  let result: Result | undefined;
  const onLine = (framed: string): void => {
    const line = unframe(framed);
    const recorded = decodeEvent(line);
    if (recorded) adoption.accept(recorded);
    else if (line.startsWith("{")) result ??= decodeResult(line);
  };
  const lines = new LineSplitter(onLine, { maxLength: MAX_STREAM_LINE });
  const chunks = body[Symbol.asyncIterator]();
  while (!result) {
    const { done, value } = await chunks.next().catch((cause) => {
      const isOwn = isAbort(cause) || describeError(cause).name === "TimeoutError";
      throw isOwn ? cause : connectionLost({ cause });
    });
    if (done) throw connectionLost();
    lines.write(value);
  }
  // A proxy or an error page may have cut events out. The work is done only if its tasks were seen to end.
  if (result.ok && adoption.hasOpenTasks) throw connectionLost();
  return result;
}

/** Drops the connection, which is how the server learns to cancel. That of a whole message can be used again. */
function hangUp({ body }: Source): void {
  if (body.complete) while (body.read() !== null);
  else body.destroy();
}

/** The caller's own signal ended the fetch. */
function isAbort(error: unknown): boolean {
  return describeError(error).name === "AbortError";
}

function connectionLost(options?: ErrorOptions): Error {
  const error = new Error("The connection was lost before the remote task ended", options);
  return Object.assign(error, { code: "ERR_TASK_STREAM_LOST" });
}
