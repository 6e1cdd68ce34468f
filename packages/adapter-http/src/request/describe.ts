import type { IncomingMessage } from "node:http";
import type { TLSSocket } from "node:tls";
import type { Fields } from "tasklight";

/** What tracing plugins learn about a request. Its path, query and other headers may hold secrets. */
export function metaOf(req: IncomingMessage): Fields {
  const meta: Record<string, string> = {
    kind: "server",
    method: methodOf(req),
    scheme: (req.socket as TLSSocket | undefined)?.encrypted ? "https" : "http",
  };
  const { traceparent, tracestate, baggage } = req.headers;
  if (typeof traceparent === "string") meta.traceparent = traceparent;
  if (typeof tracestate === "string") meta.tracestate = tracestate;
  if (typeof baggage === "string") meta.baggage = baggage;
  return meta;
}

export function defaultTitle(req: IncomingMessage, route: string | undefined): string {
  return route === undefined ? methodOf(req) : `${methodOf(req)} ${route}`;
}

/** The path as the client sent it, without its query. Routers cut their own prefix from `url`. */
export function pathOf(req: IncomingMessage & { originalUrl?: string }): string {
  const url = req.originalUrl ?? req.url ?? "";
  const queryAt = url.indexOf("?");
  return queryAt === -1 ? url : url.slice(0, queryAt);
}

function methodOf(req: IncomingMessage): string {
  return req.method ?? "HTTP";
}
