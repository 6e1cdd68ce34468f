import { AsyncResource } from "node:async_hooks";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Task } from "tasklight";
import { routeOf } from "../frameworks/express-route.js";
import { Exchange } from "../request/exchange.js";
import type { NodeRequest, NodeResponse } from "../request/node.js";
import { type HandlerOptions, handlerChecks, type RequestTitle } from "../request/options.js";
import { framingFor, getsNoStream } from "../stream/format.js";
import { createLauncher, isAbandoned } from "./launcher.js";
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
  const launcher = createLauncher(title, fn, options, handlerChecks);

  return (req, res, next) => {
    if (isAbandoned(req)) return;
    const arrival = { req, res, route: Exchange.of(req)?.route ?? routeOf(req) };
    if (options?.stream === true) {
      const body = res as ServerResponse;
      if (getsNoStream(req)) return void body.writeHead(204).end();
      const framing = framingFor(req);
      if (!res.headersSent) body.writeHead(200, framing.headers);
      return launcher.runStreamed(arrival, body, framing, (task) => fn(task, req, res));
    }
    // Error middleware must not run inside the task that failed, where new tasks are canceled at once.
    const onError = typeof next === "function" ? AsyncResource.bind(next) : undefined;
    let hasRun = false;
    const body = (task: Task, exchange: Exchange): unknown => {
      hasRun = true;
      return respond(() => fn(task, req, res), task, exchange, onError);
    };
    launcher.run(arrival, body).catch(() => {
      // The error has been shown. But if the parent was already canceled, `fn` never ran and the client has no answer.
      if (!hasRun && !res.writableEnded) sendStatus(res, 500);
    });
  };
}
