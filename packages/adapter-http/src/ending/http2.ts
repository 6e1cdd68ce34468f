import type { Http2ServerResponse, Http2Session, ServerHttp2Stream } from "node:http2";
import { intercept } from "../request/node.js";
import { type Ending, type EndingListener, hasClientGone } from "./ending.js";

/** What Node destroys a session with when the peer ends it with an error code, or breaks the protocol. */
const PEER_ENDED_SESSION = /^ERR_HTTP2_(SESSION_ERROR|ERROR|TOO_MANY_INVALID_FRAMES)$/;

/**
 * A closed HTTP/2 stream looks the same whichever side reset it, and its unsent data has been dropped. So this
 * notes who acts first, and judges just before the stream is destroyed.
 */
export function watchHttp2({ req, stream }: Http2ServerResponse, listener: EndingListener): void {
  if (stream.closed || stream.destroyed) {
    listener({ kind: !stream.rstCode && isWhole(stream) ? "complete" : "left", status: statusOf(stream) });
    return;
  }
  let isByServer = false;
  let ending: Ending | undefined;

  // A reset from the client marks the stream closed before Node calls `close` or `destroy`.
  const noteWho = (error?: unknown): void => {
    if (!stream.closed) isByServer = !isSessionLost(stream.session, error);
  };
  const judge = (error?: unknown): Ending => {
    const status = statusOf(stream);
    if (isWhole(stream)) return { kind: "complete", status };
    // A destroyed request leaves its stream open, so a client that got no answer can only give up.
    const refusal = status === undefined ? req.errored : null;
    return { kind: isByServer || refusal ? "cut" : "left", status, error: error ?? refusal };
  };
  const report = (): void => listener(ending ?? judge());

  intercept(stream, "close", (args, close) => {
    noteWho();
    return close(...args);
  });
  intercept(stream, "destroy", (args, destroy) => {
    noteWho(args[0]);
    ending ??= judge(args[0]);
    return destroy(...args);
  });
  reportFileEnds(stream);
  // With nobody else listening, `req.destroy(error)` would end the process. On HTTP/1 it ends the request.
  req.on("error", (error) => req.listenerCount("error") === 1 && stream.destroy(error));
  // Not the response's event: that never comes for a HEAD request whose client has left.
  stream.prependListener("close", report);
  // After a reset with no error code, Node waits for ever for unsent data to leave. Only these events come.
  stream.on("aborted", () => setImmediate(report));
  stream.on("end", () => stream.closed && !isByServer && setImmediate(report));
}

/** Not `res.statusCode`, which knows nothing of an answer that was given through the stream. */
function statusOf(stream: ServerHttp2Stream): number | undefined {
  return stream.sentHeaders && Number(stream.sentHeaders[":status"]);
}

function isWhole(stream: ServerHttp2Stream): boolean {
  if (!stream.headersSent || !stream.writableEnded || stream.aborted) return false;
  return stream.bufferSize === 0 || stream.sentTrailers !== undefined;
}

/**
 * A file counts as buffered for ever, so only the call for trailers shows that all of it went out. The response
 * answers that call, as it does for every body of its own.
 */
function reportFileEnds(stream: ServerHttp2Stream): void {
  for (const method of ["respondWithFile", "respondWithFD"] as const) {
    intercept(stream, method, ([file, headers, options], respond) =>
      respond(file, headers, { ...(options as object), waitForTrailers: true }),
    );
  }
}

function isSessionLost(session: Http2Session | undefined, error: unknown): boolean {
  if (session?.socket && hasClientGone(session.socket)) return true;
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  return session?.destroyed === true && PEER_ENDED_SESSION.test(String(code));
}
