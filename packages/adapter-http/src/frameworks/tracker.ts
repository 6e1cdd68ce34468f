import type { IncomingMessage } from "node:http";
import { invalid, runInTask } from "tasklight/adapter";
import type { NodeRequest, NodeResponse } from "../request/node.js";
import { createOpener } from "../request/open.js";
import type { RequestOptions } from "../request/options.js";
import { guard } from "../request/policy.js";

/**
 * Runs `next` in the request's task, and settles as it does. An error that it throws is recorded and thrown on.
 * With no `req` or `res`, as in a framework's own test client, it only calls `next`.
 *
 * @param route Gives the pattern that the router has matched so far. It is asked when `next` returns, when that
 * settles, and when the response closes.
 */
export type Track<Req = IncomingMessage> = <T>(
  req: Req | undefined,
  res: NodeResponse | undefined,
  next: () => T | PromiseLike<T>,
  route?: () => string | RegExp | undefined,
) => Promise<T>;

/**
 * Gives each request a task, as `currentTask()`, in a framework whose middleware awaits `next`: Koa or Hono, say.
 *
 * @example
 * const track = tracker({ ignore: ["/health"] });
 * app.use((ctx, next) => track(ctx.req, ctx.res, next, () => ctx.routerPath));
 */
export function tracker<Req extends NodeRequest = IncomingMessage>(
  options?: RequestOptions<Req>,
): Track<Req> {
  const open = createOpener(options);
  const askRoute = guard("route");

  return async (req, res, next, route = () => undefined) => {
    if (typeof next !== "function") invalid("next", next, "a function");
    if (typeof route !== "function") invalid("route", route, "a function");
    if (req === undefined || res === undefined) return next();
    if (typeof res?.writeHead !== "function") invalid("response", res, "Node's own response");
    if (typeof req?.httpVersion !== "string") invalid("request", req, "Node's own request");

    const exchange = open({ req, res, route: undefined });
    const findRoute = (): string | undefined => askRoute(() => String(route() || "")) || undefined;
    exchange.findRoute = findRoute;
    try {
      const result = runInTask(exchange.task, () => next());
      exchange.setRoute(findRoute());
      return await result;
    } catch (error) {
      exchange.recordError(error);
      throw error;
    } finally {
      exchange.setRoute(findRoute());
      // Later, so that the caller can still pass on an error that its framework has caught.
      if (exchange.onRouteEnd) setImmediate(exchange.onRouteEnd);
    }
  };
}
