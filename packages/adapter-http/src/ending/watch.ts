import type { IncomingMessage } from "node:http";
import { isHttp2, type NodeRequest, type NodeResponse } from "../request/types.js";
import { watchHttp1 } from "./http1.js";
import { watchHttp2 } from "./http2.js";
import type { EndingListener } from "./types.js";
import { asksForWebSocket, watchWebSocket } from "./websocket.js";

/** Tells `listener` how the response closed. Each protocol has signs of its own for that. */
export function watchEnding(req: NodeRequest, res: NodeResponse, listener: EndingListener): void {
  if (isHttp2(res)) watchHttp2(res, listener);
  else if (asksForWebSocket(req as IncomingMessage, res))
    watchWebSocket(req as IncomingMessage, res, listener);
  else watchHttp1(req as IncomingMessage, res, listener);
}
