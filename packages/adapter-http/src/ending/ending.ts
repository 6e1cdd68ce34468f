import type { Socket } from "node:net";

/** How a response closed. */
export interface Ending {
  /** Sent whole, abandoned by the client, or cut short by the server. */
  kind: "complete" | "left" | "cut";
  /** The status that was sent, if any. */
  status: number | undefined;
  /** Why the server cut it short, if it said. */
  error?: unknown;
}

/** Is called with how a response closed: at once if it is closed already, and perhaps more than once. */
export type EndingListener = (ending: Ending) => void;

/** What Node destroys a socket with when the peer sends something broken, or takes too long to send it. */
const BAD_PEER = /^(ECONNRESET$|EPIPE$|HPE_|ERR_SSL_|ERR_HTTP_REQUEST_TIMEOUT$)/;
const SOCKET_CALL = /^(read|write|shutdown)$/;

/** Whether the client hung up or the network broke, as opposed to the server destroying the socket. */
export function hasClientGone(socket: Socket): boolean {
  if (socket.readableEnded) return true;
  const { code = "", syscall = "" } = (socket.errored ?? {}) as Partial<NodeJS.ErrnoException>;
  return BAD_PEER.test(code) || SOCKET_CALL.test(syscall);
}

/**
 * An error that the adapter makes to explain an ending. Its frames would show only the adapter. By its code, tracing
 * plugins know that nothing was thrown.
 */
export function bareError(code: "ERR_RESPONSE_STATUS" | "ERR_RESPONSE_CUT", message: string): Error {
  return Object.assign(new Error(message), { code, stack: `Error: ${message}` });
}
