import type { IncomingMessage, ServerResponse } from "node:http";
import type { Http2ServerRequest, Http2ServerResponse } from "node:http2";

/** A request from node:http, node:https or the compatibility API of node:http2. */
export type NodeRequest = IncomingMessage | Http2ServerRequest;

/** A response from node:http, node:https or the compatibility API of node:http2. */
export type NodeResponse = ServerResponse | Http2ServerResponse;

export function isHttp2(res: NodeResponse): res is Http2ServerResponse {
  return res.req?.httpVersionMajor === 2 && "stream" in res;
}

/** Puts `around` in the place of one object's method, for facts that Node has no event for. Returns an undo. */
export function intercept<Name extends string>(
  object: Record<Name, (...args: never[]) => unknown>,
  name: Name,
  around: (args: unknown[], call: (...args: unknown[]) => unknown) => unknown,
): () => void {
  const original = object[name];
  const call = (...args: unknown[]): unknown => Reflect.apply(original, object, args);
  const replacement = (...args: unknown[]): unknown => around(args, call);
  object[name] = replacement;
  return () => {
    if (object[name] === replacement) object[name] = original;
  };
}
