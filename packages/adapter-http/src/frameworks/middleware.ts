import type { IncomingMessage } from "node:http";
import type { Task } from "tasklight";
import { runInTask } from "tasklight/adapter";
import type { NodeRequest, NodeResponse } from "../request/node.js";
import { createOpener } from "../request/open.js";
import type { RequestOptions } from "../request/options.js";
import { routeOf, watchRoute } from "./express-route.js";

declare global {
  namespace Express {
    interface Request {
      /** The request's task, from Tasklight's `middleware`. */
      task: Task;
    }
  }
}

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
    watchRoute(req, exchange);
    runInTask(exchange.task, () => next());
  };
}
