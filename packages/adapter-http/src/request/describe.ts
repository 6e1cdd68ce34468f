import type { TLSSocket } from "node:tls";
import type { Fields } from "tasklight";
import type { NodeRequest } from "./types.js";

/** A request to a proxy names the scheme and the host, perhaps with a password, before its path. */
const ORIGIN = /^[a-z][\w+.-]*:\/\/[^/]*/i;

/** What tracing plugins learn about a request. Its path, query and other headers may hold secrets. */
export function metaOf(req: NodeRequest, withPath: boolean): Fields {
  const meta: Record<string, string> = {
    kind: "server",
    method: methodOf(req),
    scheme: (req.socket as TLSSocket | undefined)?.encrypted ? "https" : "http",
  };
  if (withPath) meta.path = pathOf(req);
  const { traceparent, tracestate, baggage } = req.headers;
  if (typeof traceparent === "string") meta.traceparent = traceparent;
  if (typeof tracestate === "string") meta.tracestate = tracestate;
  if (typeof baggage === "string") meta.baggage = baggage;
  return meta;
}

export function defaultTitle(req: NodeRequest, route: string | undefined): string {
  return route === undefined ? methodOf(req) : `${methodOf(req)} ${route}`;
}

/** The path as the client sent it, without its query. Routers cut their own prefix from `url`. */
export function pathOf(req: NodeRequest & { originalUrl?: string }): string {
  const url = req.originalUrl ?? req.url ?? "";
  const end = url.search(/[?#]/);
  const target = end === -1 ? url : url.slice(0, end);
  return target.startsWith("/") ? target : target.replace(ORIGIN, "") || "/";
}

function methodOf(req: NodeRequest): string {
  return req.method ?? "HTTP";
}
