import type { Socket } from "node:net";

/** What Node destroys a socket with when the peer sends something broken, or takes too long to send it. */
const BAD_PEER = /^(ECONNRESET$|EPIPE$|HPE_|ERR_SSL_|ERR_HTTP_REQUEST_TIMEOUT$)/;
const SOCKET_CALL = /^(read|write|shutdown)$/;

/** Whether the client hung up or the network broke, as opposed to the server destroying the socket. */
export function hasClientGone(socket: Socket): boolean {
  if (socket.readableEnded) return true;
  const { code = "", syscall = "" } = (socket.errored ?? {}) as Partial<NodeJS.ErrnoException>;
  return BAD_PEER.test(code) || SOCKET_CALL.test(syscall);
}
