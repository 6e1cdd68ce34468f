import type { IncomingMessage, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import { type Ending, type EndingListener, hasClientGone } from "./ending.js";

export function watchHttp1(req: IncomingMessage, res: ServerResponse, listener: EndingListener): void {
  const socket = socketOf(req, res);
  const report = (): void => listener(endingOf(req, res, socket));
  if (res.closed || socket?.destroyed) report();
  else {
    res.on("close", report);
    if (socket && res.socket === null) watchQueued(socket, res, report);
  }
}

/** Read it early: `pipeline` and `for await` take the socket from a request whose body they give up on. */
export function socketOf(req: IncomingMessage, res: ServerResponse): Socket | null {
  return req.socket ?? res.socket;
}

function endingOf(req: IncomingMessage, res: ServerResponse, socket: Socket | null): Ending {
  // `headersSent` is true from `writeHead` on, but the head leaves only with the first write.
  const isHeadSent = res.headersSent && (res as { _headerSent?: boolean })._headerSent !== false;
  const status = isHeadSent ? res.statusCode : undefined;
  // When a client leaves, Node 24 itself destroys the pipelined responses that never got the socket.
  if (res.errored && res.socket !== null) return { kind: "cut", status, error: res.errored };
  // Node calls a response finished even when its last write failed.
  const isSent = res.writableEnded && res.writableFinished && !socket?.errored;
  if (isSent || !socket?.destroyed) return { kind: "complete", status };
  // `req.destroy(error)` passes its error to the socket, and that may be the ECONNRESET of another connection.
  const isFromRequest = Boolean(req.errored) && req.errored === socket.errored;
  if (!isFromRequest && hasClientGone(socket)) return { kind: "left", status };
  return { kind: "cut", status, error: socket.errored };
}

const queuedOn = new WeakMap<Socket, Set<() => void>>();

/** A pipelined response has no socket until those ahead of it have ended, and never closes if the client leaves before. */
function watchQueued(socket: Socket, res: ServerResponse, onClose: () => void): void {
  const queued = queuedOn.get(socket) ?? new Set();
  if (!queuedOn.has(socket)) {
    queuedOn.set(socket, queued);
    socket.once("close", () => {
      for (const each of queued) each();
    });
  }
  queued.add(onClose);
  res.once("close", () => queued.delete(onClose));
}
