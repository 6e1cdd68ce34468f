import type { IncomingMessage, ServerResponse } from "node:http";
import type { Http2ServerRequest, Http2ServerResponse } from "node:http2";

/** A request from node:http, node:https or the compatibility API of node:http2. */
export type NodeRequest = IncomingMessage | Http2ServerRequest;

/** A response from node:http, node:https or the compatibility API of node:http2. */
export type NodeResponse = ServerResponse | Http2ServerResponse;

export function isHttp2(res: NodeResponse): res is Http2ServerResponse {
  return res.req?.httpVersionMajor === 2 && "stream" in res;
}
