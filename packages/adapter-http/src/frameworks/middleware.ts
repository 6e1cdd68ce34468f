import type { IncomingMessage, ServerResponse } from "node:http";
import type { Task } from "tasklight";
import { runInTask } from "tasklight/adapter";
import { Exchange } from "../request/exchange.js";
import { Opener } from "../request/open.js";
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

/** Express and Connect middleware that gives each request a task, as `req.task` and `currentTask()`. */
export function middleware<Req extends IncomingMessage = IncomingMessage>(
  options?: RequestOptions<Req>,
): (req: Req, res: ServerResponse, next: () => void) => void {
  const opener = new Opener(options);

  return function tasklight(req, res, next) {
    const outer = Exchange.of(req);
    const exchange = outer ?? opener.open(req, res, routeOf(req));
    const { task } = exchange;
    (req as Req & { task: Task }).task = task;

    let ownTitle = outer ? undefined : task.title;
    if (!exchange.isIgnored) {
      watchRoute(req, (route) => {
        exchange.setRoute(route);
        // A title that the application has set stays.
        if (task.title === ownTitle) task.title = ownTitle = opener.policy.titleOf(req, route);
      });
    }
    runInTask(task, () => next());
  };
}
