import type { Fields, StartOptions } from "tasklight";
import { checkOptions, rootStarter, type Work } from "tasklight/adapter";
import { Exchange } from "./exchange.js";
import type { NodeRequest, NodeResponse } from "./node.js";
import { type RequestOptions, requestChecks } from "./options.js";
import { Policy, silentRunner } from "./policy.js";

/** The time-out is spelled out, or one that `configure` set for other tasks would apply. */
const ROOT: StartOptions = { detached: true, signals: false, timeout: Infinity };

/** The framework answers the request, whatever becomes of its task. */
const FRAMEWORK: Work = { cancel() {} };

/** A request as it reaches the adapter, with what its framework knows of it. */
export interface Arrival<Req> {
  req: Req;
  res: NodeResponse;
  route: string | undefined;
  /** More for the task's `meta`. */
  facts?: Fields | undefined;
}

/** Starts the tasks of requests that a framework answers. */
export class Opener<Req extends NodeRequest> {
  readonly policy: Policy<Req>;
  readonly #start: ReturnType<typeof rootStarter>;

  constructor(options: RequestOptions<Req> | undefined) {
    checkOptions(options, requestChecks);
    const { title, ignore, recordPath, ...output } = options ?? {};
    this.policy = new Policy({ title, ignore, recordPath });
    this.#start = rootStarter({ ...output, ...ROOT });
  }

  /** The request's exchange, which is new unless something else saw the request first. */
  open(arrival: Arrival<Req>): Exchange {
    const outer = Exchange.of(arrival.req);
    outer?.setRoute(arrival.route);
    return outer ?? this.#begin(arrival);
  }

  #begin({ req, res, route, facts }: Arrival<Req>): Exchange {
    const { policy } = this;
    const isIgnored = policy.ignores(req);
    const task = isIgnored
      ? silentRunner().start("Request", ROOT)
      : this.#start(policy.titleOf(req, route), policy.metaOf(req, facts));
    const exchange = new Exchange(req, res, task, isIgnored);
    exchange.setRoute(route);
    let ownTitle = task.title;
    // Named before it is assigned, so that V8 does not allocate it as long-lived and keep the request with it.
    const retitle = (chosen: string): void => {
      // A title that the application has set stays.
      if (isIgnored || task.title !== ownTitle) return;
      task.title = policy.titleOf(req, chosen);
      ownTitle = task.title;
    };
    exchange.onRoute = retitle;
    exchange.hold(task, FRAMEWORK);
    exchange.onEnd = task.succeed;
    if (exchange.ending) task.succeed();
    return exchange;
  }
}
