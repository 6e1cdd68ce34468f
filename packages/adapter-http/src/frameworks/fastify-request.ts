import type { IncomingMessage } from "node:http";
import type { Arrival } from "../request/open.js";
import type { NodeRequest, NodeResponse } from "../request/types.js";

// Fastify's own types must not be named, since it may not be installed.

/** The part of Fastify's request that the adapter reads. */
export interface FastifyRequestLike {
  /** Node's own request. */
  raw: NodeRequest;
  /** The route that matched. */
  routeOptions: { url?: string | undefined };
}

/** The part of Fastify's reply that the adapter uses. */
export interface FastifyReplyLike {
  /** Node's own response. */
  raw: NodeResponse;
}

/** What @fastify/otel adds to a request. */
interface Traced {
  opentelemetry?(): { context?: unknown };
}

export function arrivalOf(request: FastifyRequestLike, reply: FastifyReplyLike): Arrival<IncomingMessage> {
  // @fastify/otel hides its server span behind one for each hook, so a tracing plugin could not find it.
  const facts = (request as Traced).opentelemetry?.().context ? { hasServerSpan: true } : undefined;
  return { req: request.raw as IncomingMessage, res: reply.raw, route: request.routeOptions.url, facts };
}
