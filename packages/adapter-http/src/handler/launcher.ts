import type { Writable } from "node:stream";
import { types } from "node:util";
import { type Plugin, type Task, type TaskOptions, wrap } from "tasklight";
import { attach, type Check, checkOptions, invalid } from "tasklight/adapter";
import { Exchange } from "../request/exchange.js";
import type { NodeRequest } from "../request/node.js";
import { type Arrival, FRAMEWORK } from "../request/open.js";
import { checkTitle, type HandlerOptions, handlerChecks, type RequestTitle } from "../request/options.js";
import { createPolicy, silentRunner } from "../request/policy.js";
import { encodeFailure, encodeValue, type Framing } from "../stream/format.js";
import { openTaskStream } from "../stream/task-stream.js";

type Body = (task: Task, exchange: Exchange) => unknown;

/** Runs a handler's function as the request's task, or as a child where the request has one already. */
export function createLauncher<Req extends NodeRequest>(
  title: RequestTitle<Req>,
  fn: unknown,
  given: HandlerOptions<Req> | undefined,
  ownChecks?: Record<string, Check>,
) {
  checkTitle(title, "title");
  if (typeof fn !== "function") invalid("handler function", fn, "a function");
  if (types.isGeneratorFunction(fn))
    invalid("handler function", fn, "an async function, since a generator would not run");
  checkOptions(given, { ...handlerChecks, ...ownChecks });
  const { ignore, recordPath, stream, keepAlive, timeout = Infinity, ...rest } = given ?? {};
  const policy = createPolicy({ title, ignore, recordPath });
  // `timeout` and `retry` are spelled out, or those that `configure` set for other tasks would apply.
  const ofIgnored: TaskOptions = { timeout, grace: rest.grace, retry: 0, signals: false };
  const ofShown: TaskOptions = { overflow: "drop", ...rest, ...ofIgnored };
  if (typeof stream === "object") ofShown.stream = stream;

  function run(arrival: Arrival<Req>, body: Body, plugin?: Plugin): Promise<unknown> {
    const { req, res, facts } = arrival;
    const outer = Exchange.of(req);
    const isIgnored = outer ? outer.isIgnored : policy.ignores(req);
    const route = outer?.route ?? arrival.route;
    const options = { ...(isIgnored ? ofIgnored : ofShown) };
    if (plugin) options.plugins = [...(options.plugins ?? []), plugin];
    if (!outer) Object.assign(options, { detached: true, meta: policy.metaOf(req, facts) });
    let own: Task | undefined;
    const begin = (task: Task): unknown => {
      own = task;
      const exchange = outer ?? new Exchange(req, res, task, isIgnored);
      exchange.handlers.push(task);
      exchange.innermost = task;
      exchange.setRoute(route);
      if (!outer) exchange.watch();
      return isAbandoned(req) ? undefined : body(task, exchange);
    };
    const launch = isIgnored ? silentRunner().wrap : wrap;
    // The request's task stays open until it has heard how the handler ended.
    const release = outer && attach(outer.task, FRAMEWORK);
    const settled = launch(outer?.innermost, policy.titleOf(req, route), begin, options);
    settled.catch((error) => own?.state === "failed" && outer?.onHandlerFailure(error)).then(release);
    return settled;
  }

  /** Runs `work`, and writes its task's events and then its value to `body`. */
  function runStreamed(
    arrival: Arrival<Req>,
    body: Writable,
    framing: Framing,
    work: (task: Task) => unknown,
  ): void {
    const { req, res } = arrival;
    // HEAD asks only for the headers. Health probes and link previews send it, and must not start the work.
    if (req.method === "HEAD") return void body.end();
    const client = openTaskStream(res, body, framing, keepAlive);
    let valueLine = encodeValue(undefined);
    const streamed: Body = async (task, exchange) => {
      // The response outlives the task, so the status cannot wait for it to close. A `defer` would hold up a time-out.
      let release: (() => unknown) | undefined;
      const beforeEnd = (): void => {
        // The client has the status already, and on its row of a failed task a 200 would only confuse.
        client.isMuted = true;
        if (release && !exchange.ending) task.fields({ status: res.statusCode });
        client.isMuted = false;
        release?.();
        release = undefined;
      };
      if (task === exchange.task) release = attach(task, { cancel: beforeEnd });
      try {
        const value = await work(task);
        // Here, so that a value which cannot be sent fails the task.
        valueLine = encodeValue(value);
        return value;
      } finally {
        beforeEnd();
      }
    };
    run(arrival, streamed, client)
      .then(() => valueLine, encodeFailure)
      .then(client.end);
  }

  return { run, runStreamed };
}

/** Whether the request's response has closed unfinished. There is then nobody to answer, and the route ends here. */
export function isAbandoned(req: NodeRequest): boolean {
  const exchange = Exchange.of(req);
  exchange?.onRouteEnd?.();
  return exchange?.ending === "left" || exchange?.ending === "cut";
}
