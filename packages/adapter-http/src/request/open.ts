import type { Fields, StartOptions } from "tasklight";
import { attach, checkOptions, rootStarter, type Work } from "tasklight/adapter";
import type { Ending } from "../ending/ending.js";
import { CLIENT_LEFT_MESSAGE, CUT_MESSAGE, Exchange } from "./exchange.js";
import { intercept, type NodeRequest, type NodeResponse } from "./node.js";
import { type RequestOptions, requestChecks } from "./options.js";
import { createPolicy, silentRunner } from "./policy.js";

/** The time-out is spelled out, or one that `configure` set for other tasks would apply. */
const ROOT: StartOptions = { detached: true, signals: false, timeout: Infinity };

/** The framework answers the request, whatever becomes of its task. */
export const FRAMEWORK: Work = { cancel() {} };

const SUCCEEDED = { state: "succeeded" } as const;
/** Nobody knows whether the route succeeded, so the row is neutral. */
const CLIENT_LEFT = { state: "succeeded", display: "info", message: CLIENT_LEFT_MESSAGE } as const;
/** How long a route whose client has left gets to answer. Some never do, such as a long poll. */
const ANSWER_WAIT_MS = 5000;

/** A request as it reaches the adapter, with what its framework knows of it. */
export interface Arrival<Req> {
  req: Req;
  res: NodeResponse;
  route: string | undefined;
  /** More for the task's `meta`. */
  facts?: Fields | undefined;
}

/** Starts the tasks of requests that a framework answers. A request that something else saw first keeps its exchange. */
export function createOpener<Req extends NodeRequest>(
  options: RequestOptions<Req> | undefined,
): (arrival: Arrival<Req>) => Exchange {
  checkOptions(options, requestChecks);
  const { title, ignore, recordPath, ...output } = options ?? {};
  const policy = createPolicy({ title, ignore, recordPath });
  const start = rootStarter({ ...output, ...ROOT });

  return ({ req, res, route, facts }) => {
    const outer = Exchange.of(req);
    outer?.setRoute(route);
    if (outer) return outer;
    const isIgnored = policy.ignores(req);
    const task = isIgnored
      ? silentRunner().start("Request", ROOT)
      : start(policy.titleOf(req, route), policy.metaOf(req, facts));
    const exchange = new Exchange(req, res, task, isIgnored);
    exchange.setRoute(route);
    // The task stays open until the response closes, even if the application ends it.
    const release = attach(task, FRAMEWORK);
    let ownTitle = task.title;

    function retitle(chosen: string): void {
      // A title that the application has set stays.
      if (isIgnored || task.title !== ownTitle) return;
      task.title = policy.titleOf(req, chosen);
      ownTitle = task.title;
    }

    /** Cancels none of the task's children, since logging must not change what a route does. */
    function endTask({ kind, status }: Ending, error: unknown): void {
      const outcome = kind === "left" ? CLIENT_LEFT : SUCCEEDED;
      const end = (): void => start.end(task, error === undefined ? outcome : { state: "failed", error });
      const isRouteAtWork = kind === "left" && status === undefined && exchange.handlers.length === 0;
      // First, since a route may answer as soon as the signal aborts.
      if (isRouteAtWork) afterRoute(exchange, end);
      if (kind !== "complete") start.abortSignal(task, kind === "left" ? CLIENT_LEFT_MESSAGE : CUT_MESSAGE);
      if (!isRouteAtWork) end();
      void release();
    }

    // V8 would allocate a function literal here as long-lived, and keep the request with it until a full collection.
    exchange.onRoute = retitle;
    exchange.onEnd = endTask;
    exchange.watch();
    return exchange;
  };
}

/** Waits for the route to answer: its later tasks belong to the request, whose clean-ups must not run beside it. */
function afterRoute(exchange: Exchange, then: () => void): void {
  const onRouteEnd = (): void => {
    clearTimeout(timer);
    exchange.onRouteEnd = undefined;
    then();
  };
  const timer = setTimeout(onRouteEnd, ANSWER_WAIT_MS).unref();
  exchange.onRouteEnd = onRouteEnd;
  intercept(exchange.res, "end", (args, end) => {
    exchange.onRouteEnd?.();
    return end(...args);
  });
}
