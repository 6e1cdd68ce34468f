import { invalid } from "tasklight/adapter";
import { Exchange } from "./exchange.js";
import type { NodeRequest } from "./types.js";

interface WrappedRequest {
  /** Node's own request, where Fastify keeps it. */
  raw: NodeRequest;
}

/**
 * Tells a request's task of an error that the framework has caught. If the answer is a 5xx, or the headers had
 * been sent, the task fails with this error. It does nothing if the error is `undefined` or the request has no task.
 *
 * @param req Node's request, or Fastify's.
 * @example
 * app.use((error, req, res, next) => {
 *   recordError(req, error);
 *   next(error);
 * });
 */
export function recordError(req: NodeRequest | WrappedRequest | undefined, error: unknown): void {
  if (req === undefined) return;
  if (!(req as Partial<NodeRequest> | null)?.headers) invalid("request", req, "Node's or Fastify's request");
  const exchange = Exchange.of(req as NodeRequest) ?? ("raw" in req && req.raw && Exchange.of(req.raw));
  if (exchange && error !== undefined) exchange.recordError(error);
}
