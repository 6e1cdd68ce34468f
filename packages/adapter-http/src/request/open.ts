import type { IncomingMessage, ServerResponse } from "node:http";
import type { StartOptions } from "tasklight";
import { checkOptions, rootStarter, type Work } from "tasklight/adapter";
import { metaOf } from "./describe.js";
import { Exchange } from "./exchange.js";
import { type RequestOptions, requestChecks } from "./options.js";
import { Policy, silentRunner } from "./policy.js";

/** The time-out is spelled out, or one that `configure` set for other tasks would apply. */
const ROOT: StartOptions = { detached: true, signals: false, timeout: Infinity };

/** The framework answers the request, whatever becomes of its task. */
const FRAMEWORK: Work = { cancel() {} };

/** Starts the tasks of requests that a framework answers. */
export class Opener<Req extends IncomingMessage> {
  readonly policy: Policy<Req>;
  readonly #start: ReturnType<typeof rootStarter>;

  constructor(options: RequestOptions<Req> | undefined) {
    checkOptions(options, requestChecks);
    const { title, ignore, ...output } = options ?? {};
    this.policy = new Policy(title, ignore);
    this.#start = rootStarter({ ...output, ...ROOT });
  }

  open(req: Req, res: ServerResponse, route: string | undefined): Exchange {
    const isIgnored = this.policy.ignores(req);
    const task = isIgnored
      ? silentRunner().start("Request", ROOT)
      : this.#start(this.policy.titleOf(req, route), metaOf(req));
    const exchange = new Exchange(req, res, task, isIgnored);
    if (route !== undefined) exchange.setRoute(route);
    exchange.hold(task, FRAMEWORK);
    exchange.onEnd = task.succeed;
    if (exchange.ending) task.succeed();
    return exchange;
  }
}
