import type { Writable } from "node:stream";
import { type Plugin, type Task, type TaskOptions, wrap } from "tasklight";
import { attach, type Check, checkOptions, invalid } from "tasklight/adapter";
import { Exchange } from "../request/exchange.js";
import type { NodeRequest } from "../request/node.js";
import { type Arrival, FRAMEWORK } from "../request/open.js";
import { checkTitle, type HandlerOptions, type RequestTitle } from "../request/options.js";
import { Policy, silentRunner } from "../request/policy.js";
import type { Framing } from "../stream/format.js";
import { TaskStream } from "../stream/task-stream.js";

/** Runs a handler's function as the request's task, or as a child where the request has one already. */
export class Launcher<Req extends NodeRequest> {
  readonly #policy: Policy<Req>;
  readonly #keepAlive: number | undefined;
  /** The task options of a request that `ignore` matches, and of any other. */
  readonly #ignoredOptions: TaskOptions;
  readonly #shownOptions: TaskOptions;

  constructor(
    title: RequestTitle<Req>,
    fn: unknown,
    options: HandlerOptions<Req> | undefined,
    checks: Record<string, Check>,
  ) {
    checkTitle(title, "title");
    if (typeof fn !== "function") invalid("handler function", fn, "a function");
    checkOptions(options, checks);
    const { ignore, recordPath, stream, keepAlive, timeout = Infinity, ...rest } = options ?? {};
    this.#policy = new Policy({ title, ignore, recordPath });
    this.#keepAlive = keepAlive;
    // `timeout` and `retry` are spelled out, or those that `configure` set for other tasks would apply.
    this.#ignoredOptions = { timeout, grace: rest.grace, retry: 0, signals: false };
    this.#shownOptions = {
      overflow: "drop",
      ...rest,
      ...this.#ignoredOptions,
      ...(typeof stream === "object" && { stream }),
    };
  }

  run(
    { req, res, route: given, facts }: Arrival<Req>,
    body: (task: Task, exchange: Exchange) => unknown,
    plugin?: Plugin,
  ): Promise<unknown> {
    const outer = Exchange.of(req);
    const isIgnored = outer ? outer.isIgnored : this.#policy.ignores(req);
    const route = outer?.route ?? given;
    const options = { ...(isIgnored ? this.#ignoredOptions : this.#shownOptions) };
    if (plugin) options.plugins = [...(options.plugins ?? []), plugin];
    if (!outer) {
      options.detached = true;
      options.meta = this.#policy.metaOf(req, facts);
    }
    let own: Task | undefined;
    const run = (task: Task): unknown => {
      own = task;
      const exchange = outer ?? new Exchange(req, res, task, isIgnored);
      exchange.addHandler(task);
      exchange.setRoute(route);
      if (!outer) exchange.watch();
      return isAbandoned(req) ? undefined : body(task, exchange);
    };
    const launch = isIgnored ? silentRunner().wrap : wrap;
    const release = outer && attach(outer.task, FRAMEWORK);
    const settled = launch(outer?.innermost, this.#policy.titleOf(req, route), run, options);
    if (outer)
      settled.catch((error) => own?.state === "failed" && outer.onHandlerFailure(error)).then(release);
    return settled;
  }

  /** Runs `fn`, and writes its task's events and then its value to `body`. */
  stream(arrival: Arrival<Req>, body: Writable, framing: Framing, fn: (task: Task) => unknown): void {
    // HEAD asks only for the headers. Health probes and link previews send it, and must not start the work.
    if (arrival.req.method === "HEAD") return void body.end();
    const client = new TaskStream(arrival.res, body, framing, this.#keepAlive);
    client.endWith(this.run(arrival, (task, exchange) => client.run(() => fn(task), task, exchange), client));
  }
}

/** Whether the request's response has closed unfinished. There is then nobody to answer, and the route ends here. */
export function isAbandoned(req: NodeRequest): boolean {
  const exchange = Exchange.of(req);
  exchange?.onRouteEnd?.();
  return exchange?.ending === "left" || exchange?.ending === "cut";
}
