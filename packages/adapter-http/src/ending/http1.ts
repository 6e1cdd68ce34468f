import type { IncomingMessage, ServerResponse } from "node:http";

/** How a response closed: sent whole, abandoned by the client, or cut short by the server. */
export type Ending = "complete" | "left" | "cut";

export function endingOf(req: IncomingMessage, res: ServerResponse): Ending {
  if (req.httpVersionMajor >= 2) return res.writableEnded && !req.aborted ? "complete" : "left";
  // When a client leaves, Node 24 itself destroys the pipelined responses that never got the socket.
  if (res.errored && res.socket !== null) return "cut";
  const { socket } = req;
  // Node calls a response finished even when its last write failed.
  if (socket.errored) return "left";
  if (!socket.destroyed || (res.writableEnded && res.writableFinished)) return "complete";
  return socket.readableEnded ? "left" : "cut";
}

export function isClosed(req: IncomingMessage, res: ServerResponse): boolean {
  return res.closed === true || req.socket.destroyed === true;
}

const waitingOn = new WeakMap<object, Set<() => void>>();

/** Calls `listener` when the response closes. It may be called twice. */
export function onClose(req: IncomingMessage, res: ServerResponse, listener: () => void): void {
  res.on("close", listener);
  if (res.socket !== null) return;
  // A pipelined response has no socket until its turn comes, and never closes if the client leaves before.
  let waiting = waitingOn.get(req.socket);
  if (!waiting) {
    const listeners = new Set<() => void>();
    req.socket.once("close", () => {
      for (const each of listeners) each();
    });
    waitingOn.set(req.socket, listeners);
    waiting = listeners;
  }
  waiting.add(listener);
  res.once("close", () => waiting.delete(listener));
}
