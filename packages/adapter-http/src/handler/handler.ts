import { AsyncResource } from "node:async_hooks";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Task } from "tasklight";
import { checkOptions, invalid } from "tasklight/adapter";
import { routeOf } from "../frameworks/express-route.js";
import { Exchange } from "../request/exchange.js";
import type { Arrival } from "../request/open.js";
import { checkTitle, type HandlerOptions, handlerChecks, type RequestTitle } from "../request/options.js";
import type { NodeRequest, NodeResponse } from "../request/types.js";
import { framingFor, headersFor, isReconnection } from "../stream/format.js";
import { isAbandoned, Launcher } from "./launcher.js";
import { type Next, respond, sendStatus } from "./respond.js";

/** Answers through `res`, or with `stream: true` returns the value for the client. */
export type RequestBody<Req = IncomingMessage, Res = ServerResponse> = (
  task: Task,
  req: Req,
  res: Res,
) => unknown;

/**
 * A request listener for node:http, node:http2 or Express that runs `fn` as a task. If the task goes wrong, the
 * client gets a 500 or a 504 with no error text.
 *
 * @example
 * const report = handler("Send report", async (t, req, res) => res.end(await render(t.signal)), { timeout: 5000 });
 * createServer(report).listen(3000);
 */
export function handler<Req extends NodeRequest = IncomingMessage, Res extends NodeResponse = ServerResponse>(
  title: RequestTitle<Req>,
  fn: RequestBody<Req, Res>,
  options?: HandlerOptions<Req>,
): (req: Req, res: Res, next?: Next) => void {
  checkTitle(title, "title");
  if (typeof fn !== "function") invalid("handler function", fn, "a function");
  checkOptions(options, handlerChecks);
  const launcher = new Launcher(title, options);
  const serve = options?.stream === true ? serveStream : serveAnswer;

  return (req, res, next) => {
    if (isAbandoned(req)) return;
    const route = Exchange.of(req)?.route ?? routeOf(req);
    serve(launcher, { req, res, route }, (task) => fn(task, req, res), next);
  };
}

function serveAnswer<Req extends NodeRequest>(
  launcher: Launcher<Req>,
  arrival: Arrival<Req>,
  fn: (task: Task) => unknown,
  next: Next | undefined,
): void {
  const { res } = arrival;
  // Error middleware must not run inside the task that failed, where new tasks are canceled at once.
  const onError = typeof next === "function" ? AsyncResource.bind(next) : undefined;
  let hasRun = false;
  launcher
    .run(arrival, (task, exchange) => {
      hasRun = true;
      return respond(() => fn(task), { task, exchange, res, next: onError });
    })
    .catch(() => {
      // The error has been shown. But if the parent was already canceled, `fn` never ran and the client has no answer.
      if (!hasRun && !res.writableEnded) sendStatus(res, 500);
    });
}

function serveStream<Req extends NodeRequest>(
  launcher: Launcher<Req>,
  arrival: Arrival<Req>,
  fn: (task: Task) => unknown,
): void {
  const res = arrival.res as ServerResponse;
  if (isReconnection(arrival.req)) {
    res.writeHead(204).end();
    return;
  }
  const framing = framingFor(arrival.req);
  if (!res.headersSent) res.writeHead(200, headersFor(framing));
  launcher.stream(arrival, res, framing, fn);
}
