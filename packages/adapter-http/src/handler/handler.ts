import { AsyncResource } from "node:async_hooks";
import type { IncomingMessage, ServerResponse } from "node:http";
import { type Plugin, type Task, type TaskOptions, wrap } from "tasklight";
import { checkOptions, invalid } from "tasklight/adapter";
import { routeOf } from "../frameworks/express-route.js";
import { metaOf } from "../request/describe.js";
import { Exchange } from "../request/exchange.js";
import { checkTitle, type HandlerOptions, handlerChecks } from "../request/options.js";
import { Policy, silentRunner } from "../request/policy.js";
import { isReconnection } from "../stream/format.js";
import { TaskStream } from "../stream/task-stream.js";
import { type Next, respond, sendStatus } from "./respond.js";

/** Answers through `res`, or with `stream: true` returns the value for the client. */
export type RequestBody<Req = IncomingMessage, Res = ServerResponse> = (
  task: Task,
  req: Req,
  res: Res,
) => unknown;

const DEFAULT_KEEP_ALIVE_MS = 15_000;

/** A request listener for node:http or Express that runs `fn` as a task. */
export function handler<
  Req extends IncomingMessage = IncomingMessage,
  Res extends ServerResponse = ServerResponse,
>(
  title: string | ((req: Req, route: string | undefined) => string),
  fn: RequestBody<Req, Res>,
  options?: HandlerOptions<Req>,
): (req: Req, res: Res, next?: Next) => void {
  checkTitle(title, "title");
  if (typeof fn !== "function") invalid("handler function", fn, "a function");
  checkOptions(options, handlerChecks);
  const { ignore, stream, keepAlive = DEFAULT_KEEP_ALIVE_MS, timeout = Infinity, ...rest } = options ?? {};
  const policy = new Policy(title, ignore);
  // `timeout` and `retry` are spelled out, or those that `configure` set for other tasks would apply.
  const unheard: TaskOptions = { timeout, grace: rest.grace, retry: 0, signals: false };
  const heard: TaskOptions = {
    overflow: "drop",
    ...rest,
    ...unheard,
    ...(typeof stream === "object" && { stream }),
  };

  /** Runs `body` as the request's task, or as a child where the request has one already. */
  function launch(
    req: Req,
    res: Res,
    body: (task: Task, exchange: Exchange) => unknown,
    plugin?: Plugin,
  ): Promise<unknown> {
    const outer = Exchange.of(req);
    const isIgnored = outer ? outer.isIgnored : policy.ignores(req);
    const route = outer?.route ?? routeOf(req);
    const taskOptions = { ...(isIgnored ? unheard : heard) };
    if (plugin) taskOptions.plugins = [...(taskOptions.plugins ?? []), plugin];
    if (!outer) {
      taskOptions.detached = true;
      taskOptions.meta = metaOf(req);
    }
    const run = (task: Task): unknown => {
      const exchange = outer ?? new Exchange(req, res, task, isIgnored);
      if (route !== undefined && route !== exchange.route) exchange.setRoute(route);
      exchange.innermost = task;
      return isAbandoned(exchange) ? undefined : body(task, exchange);
    };
    const launcher = isIgnored ? silentRunner().wrap : wrap;
    return launcher(outer?.innermost, policy.titleOf(req, route), run, taskOptions);
  }

  return (req, res, next) => {
    if (isAbandoned(Exchange.of(req))) return;
    if (stream !== true) {
      // Error middleware must not run inside the task that failed, where new tasks are canceled at once.
      const onError = typeof next === "function" ? AsyncResource.bind(next) : undefined;
      let hasRun = false;
      launch(req, res, (task, exchange) => {
        hasRun = true;
        return respond(() => fn(task, req, res), { task, exchange, res, next: onError });
      }).catch(() => {
        // The task has told its error. But one whose parent was canceled already never ran, so never answered.
        if (!hasRun && !res.writableEnded) sendStatus(res, 500);
      });
    } else if (isReconnection(req)) {
      // 204 tells an EventSource to stop. Anything else would run the work again.
      res.writeHead(204).end();
    } else {
      const client = new TaskStream(req, res, keepAlive);
      client.endWith(
        launch(req, res, (task, exchange) => client.run(() => fn(task, req, res), task, exchange), client),
      );
    }
  };
}

function isAbandoned(exchange: Exchange | undefined): boolean {
  return exchange?.ending === "left" || exchange?.ending === "cut";
}
