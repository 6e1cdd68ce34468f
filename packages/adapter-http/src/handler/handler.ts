import { AsyncResource } from "node:async_hooks";
import { type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import type { OutputStream, Task } from "tasklight";
import { check, describeError, outcomeOf } from "tasklight/adapter";
import { routeOf } from "../frameworks/express.js";
import { Exchange } from "../request/exchange.js";
import { intercept, isHttp2, type NodeRequest, type NodeResponse } from "../request/node.js";
import type { HandlerOptions, RequestTitle } from "../request/options.js";
import { framingFor, getsNoStream } from "../stream/format.js";
import { createLauncher, isAbandoned } from "./launcher.js";

/** Express's `next`. */
export type Next = (error?: unknown) => void;

/** Headers that describe the response that was meant, and would be wrong on an error. */
const STALE_HEADER =
  /^(content-(?!security)|etag$|last-modified$|expires$|cache-control$|transfer-encoding$|trailer$)/;

const checkStream = check(
  "true, false or a writable stream",
  (value) => typeof value === "boolean" || typeof (value as OutputStream | null)?.write === "function",
);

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
  const launcher = createLauncher(title, fn, options, { stream: checkStream });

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

/** Runs a handler's function, and sees to it that the client gets an answer if the task goes wrong. */
async function respond(fn: () => unknown, task: Task, exchange: Exchange, next?: Next): Promise<unknown> {
  const { res } = exchange;
  const hasEnded = watchEnd(res);
  let hasReturned = false;
  let isAnswered = false;
  let stop: { error: unknown } | undefined;

  const answer = (error: unknown, status: 500 | 504): void => {
    if (isAnswered || exchange.ending) return;
    isAnswered = true;
    exchange.noteError(error);
    exchange.innermost = exchange.task;
    // Express would cut the connection, and with it a complete response that is still being sent.
    if (hasEnded()) return;
    if (next && status === 500) next(asError(error));
    else sendStatus(res, status);
  };

  exchange.hold(task, {
    cancel(reason) {
      if (exchange.ending) return;
      // After `task.fail(error)` the reason is a bare abort, and error middleware wants that error.
      const error = outcomeOf(task)?.error ?? reason;
      if (describeError(reason).name === "TimeoutError") answer(reason, 504);
      else if (hasReturned) answer(error, 500);
      // The function may yet send an answer of its own.
      else stop = { error };
    },
  });

  try {
    const value = await fn();
    hasReturned = true;
    if (stop) answer(stop.error, 500);
    return value;
  } catch (error) {
    answer(error, 500);
    throw error;
  }
}

function sendStatus(response: NodeResponse, status: number): void {
  // HTTP/2's response has the same methods, under overloads that TypeScript cannot join with these.
  const res = response as ServerResponse;
  // The function may still be running, and a write after the end would be an uncaught error.
  res.on("error", () => {});
  if (res.headersSent) {
    // Only a broken connection tells the client that what it has is not the whole response.
    res.destroy(new Error("The handler failed after it had begun to answer"));
    return;
  }
  for (const name of res.getHeaderNames()) if (STALE_HEADER.test(name)) res.removeHeader(name);
  const text = STATUS_CODES[status] as string;
  if (res.req.httpVersionMajor < 2) res.statusMessage = text;
  res.writeHead(status, { "content-type": "text/plain; charset=utf-8", "content-length": text.length + 1 });
  res.end(`${text}\n`);
  // On HTTP/2 such a write would destroy the stream, and this answer with it.
  if (isHttp2(response)) response.write = () => false;
}

/** Express takes a falsy value, "route" and "router" as orders to carry on. */
function asError(thrown: unknown): unknown {
  if (typeof thrown === "object" && thrown !== null) return thrown;
  return new Error(describeError(thrown).message, { cause: thrown });
}

/**
 * Gives a test for whether the application has handed over its whole response. `writableEnded` can come later:
 * compression and session middleware put off the real `end`, and `respondWithFile` must first open its file.
 */
function watchEnd(res: NodeResponse): () => boolean {
  let isHandedOver = false;
  const note = (args: unknown[], call: (...args: unknown[]) => unknown): unknown => {
    const result = call(...args);
    isHandedOver = true;
    return result;
  };
  intercept(res, "end", note);
  if (isHttp2(res)) {
    for (const method of ["respondWithFile", "respondWithFD"] as const) intercept(res.stream, method, note);
  }
  // The stream of a HEAD request is ended from the start.
  return () =>
    isHandedOver || res.writableEnded || (isHttp2(res) && res.headersSent && res.stream.writableEnded);
}
