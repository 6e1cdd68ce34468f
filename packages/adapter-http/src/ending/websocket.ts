import type { IncomingMessage, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import { intercept } from "../request/node.js";
import { bareError, type Ending, type EndingListener } from "./ending.js";
import { socketOf, watchHttp1 } from "./http1.js";
import { SWITCHING_PROTOCOLS, WebSocketReader } from "./websocket-reader.js";

/** The close codes that match a 5xx: internal error, try again later and bad gateway. */
const SERVER_FAULTS = [1011, 1013, 1014];

export function asksForWebSocket(req: IncomingMessage & { upgrade?: boolean }, res: ServerResponse): boolean {
  // While a pipelined request waits, the socket carries other responses.
  const hasSocket = res.socket !== null || req.upgrade === true;
  return req.headers.upgrade?.toLowerCase() === "websocket" && hasSocket;
}

/** A WebSocket library answers on the socket and leaves the response unused, so this reads what it sends. */
export function watchWebSocket(req: IncomingMessage, res: ServerResponse, listener: EndingListener): void {
  const socket = socketOf(req, res) as Socket;
  const sent = new WebSocketReader();
  const undos = (["write", "end"] as const).map((method) =>
    intercept(socket, method, (args, call) => {
      if (socket.writable && !res.headersSent) sent.read(args[0], args[1]);
      return call(...args);
    }),
  );
  watchHttp1(req, res, (ending) => {
    for (const undo of undos) undo();
    listener(sent.status === undefined ? ending : endingOf(sent, ending));
  });
}

function endingOf({ status, closeCode }: WebSocketReader, ofSocket: Ending): Ending {
  if (status !== SWITCHING_PROTOCOLS) return { kind: "complete", status };
  // Whichever side begins an orderly close, the server sends a Close frame.
  if (closeCode === undefined) return { ...ofSocket, status };
  if (!SERVER_FAULTS.includes(closeCode)) return { kind: "complete", status };
  const error = bareError("ERR_RESPONSE_CUT", `The WebSocket closed with code ${closeCode}`);
  return { kind: "cut", status, error };
}
