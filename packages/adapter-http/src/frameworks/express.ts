import type { IncomingMessage } from "node:http";
import type { Task } from "tasklight";
import { runInTask } from "tasklight/adapter";
import { Exchange } from "../request/exchange.js";
import type { NodeRequest, NodeResponse } from "../request/node.js";
import { createOpener } from "../request/open.js";
import type { RequestOptions } from "../request/options.js";

declare global {
  namespace Express {
    interface Request {
      /** The request's task, from Tasklight's `middleware`. */
      task: Task;
    }
  }
}

interface Route {
  path: unknown;
}

interface Match {
  path?: string;
  params?: Record<string, string | string[] | undefined>;
  pattern?: string | RegExp;
}

interface Layer extends Match {
  route?: Route;
  handle?: { stack?: Layer[] };
  /** Older routers return `true` and leave the match, which has no pattern, on the layer. */
  match(path: string): Match | boolean;
}

interface App {
  /** Express 4 has this one, and throws when `router` is read. */
  _router?: { stack: Layer[] };
  router?: { stack: Layer[] };
  parent?: App;
  path(): string;
}

const UNKNOWN_MOUNT = "/*";

type RoutedRequest = NodeRequest & { route?: Route; baseUrl?: string; app?: App };

/**
 * Records each route that Express chooses, at once: by the end of the request it may have left the router.
 * There is one descriptor for all requests, so that they keep sharing a shape.
 */
const watchedRoute: PropertyDescriptor & ThisType<RoutedRequest> = {
  configurable: true,
  enumerable: true,
  get() {
    return Exchange.of(this)?.expressRoute;
  },
  set(route: Route | undefined) {
    const exchange = Exchange.of(this);
    if (!exchange || route === exchange.expressRoute) return;
    exchange.expressRoute = route;
    exchange.setRoute(routeOf(this));
  },
};

/**
 * Express and Connect middleware that gives each request a task, as `req.task` and `currentTask()`.
 *
 * @example
 * app.use(middleware({ ignore: ["/health"] }));
 * app.get("/users/:id", async (req, res) => res.json(await wrap("Query", () => findUser(req.params.id))));
 */
export function middleware<Req extends NodeRequest = IncomingMessage>(
  options?: RequestOptions<Req>,
): (req: Req, res: NodeResponse, next: () => void) => void {
  const open = createOpener(options);

  return function tasklight(req, res, next) {
    const exchange = open({ req, res, route: routeOf(req) });
    (req as Req & { task: Task }).task = exchange.task;
    if (!exchange.isIgnored) {
      exchange.expressRoute = (req as RoutedRequest).route;
      Object.defineProperty(req, "route", watchedRoute);
    }
    runInTask(exchange.task, () => next());
  };
}

/** The pattern of the route that Express is running, with those of the routers above it. */
export function routeOf({ route, baseUrl, app }: RoutedRequest): string | undefined {
  if (route?.path === undefined) return undefined;
  const own = String(route.path);
  if (!baseUrl) return own;
  return mountOf(app, baseUrl, route) + (own === "/" ? "" : own);
}

/** `baseUrl` is raw text such as `/teams/42`, so it is matched again to find the routers that it came from. */
function mountOf(app: App | undefined, baseUrl: string, route: Route): string {
  try {
    const stack = (app?._router ?? app?.router)?.stack ?? [];
    // In a mounted application, the start of `baseUrl` belongs to its parents.
    for (let at = 0; at !== -1; at = nextBoundary(baseUrl, at)) {
      const inner = search(stack, baseUrl.slice(at), route);
      if (inner === undefined) continue;
      if (at === 0) return inner;
      return (app?.parent ? app.path().replace(/\/+(?=\/|$)/g, "") : UNKNOWN_MOUNT) + inner;
    }
  } catch {
    // Another router that sets `req.route`, or a path that cannot be decoded.
  }
  return UNKNOWN_MOUNT;
}

function nextBoundary(path: string, after: number): number {
  if (after === path.length) return -1;
  const slash = path.indexOf("/", after + 1);
  return slash === -1 ? path.length : slash;
}

function search(stack: Layer[], rest: string, route: Route): string | undefined {
  for (const layer of stack) {
    if (layer.route === route && rest === "") return "";
    const inner = layer.route ? undefined : layer.handle?.stack;
    const match = inner && layer.match(rest || "/");
    if (!match) continue;
    const { path = "", params, pattern } = match === true ? layer : match;
    const matched = path.replace(/\/$/, "");
    const below = search(inner, rest.slice(matched.length), route);
    if (below === undefined) continue;
    if (pattern === undefined) return nameParameters(matched, params) + below;
    return (typeof pattern === "string" ? pattern.replace(/\/$/, "") : UNKNOWN_MOUNT) + below;
  }
  return undefined;
}

/** Turns `/teams/42` and `{ team: "42" }` into `/teams/:team`. */
function nameParameters(matched: string, params: Match["params"]): string {
  let head = decodeURIComponent(matched);
  let tail = "";
  for (const [name, given] of Object.entries(params ?? {}).reverse()) {
    const value = Array.isArray(given) ? given.join("/") : given;
    if (!value) continue;
    const asSegment = `${head}/`.lastIndexOf(`/${value}/`);
    const at = asSegment === -1 ? head.lastIndexOf(value) : asSegment + 1;
    if (at === -1) return UNKNOWN_MOUNT;
    tail = `${Array.isArray(given) ? "*" : ":"}${name}${head.slice(at + value.length)}${tail}`;
    head = head.slice(0, at);
  }
  return head + tail;
}
