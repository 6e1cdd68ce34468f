import { type IncomingMessage, STATUS_CODES } from "node:http";
import type { Task } from "tasklight";
import { addMeta, attach, invalid, runInTask, type Work } from "tasklight/adapter";
import { bareError, type Ending } from "../ending/ending.js";
import { watchHttp1 } from "../ending/http1.js";
import { watchHttp2 } from "../ending/http2.js";
import { asksForWebSocket, watchWebSocket } from "../ending/websocket.js";
import { isHttp2, type NodeRequest, type NodeResponse } from "./node.js";

/** What nginx logs for a client that left before its response was complete. */
const CLIENT_LEFT = 499;
export const CLIENT_LEFT_MESSAGE = "The client left";
export const CUT_MESSAGE = "The server closed the connection before the response was complete";
const EXCHANGE = Symbol("tasklight.exchange");

type Tracked = NodeRequest & { [EXCHANGE]?: Exchange };

/** One request and its response, tied to the request's task. A request never has two. */
export class Exchange {
  readonly req: NodeRequest;
  readonly res: NodeResponse;
  readonly task: Task;
  readonly isIgnored: boolean;
  /** The task that listeners on the request run in: a handler's, once there is one. */
  innermost: Task;
  /** Set once the response has closed. */
  ending: Ending["kind"] | undefined;
  route: string | undefined;
  /** Express's `req.route`. Kept here since each property added to an Express request is slow. */
  expressRoute: unknown;
  /** Asked for the route one last time as the response closes. */
  findRoute: (() => string | undefined) | undefined;
  /** Called when the route changes. */
  onRoute: ((route: string) => void) | undefined;
  /** Called when the response has closed, with the error if that makes the request a failure. */
  onEnd: ((ending: Ending, failure: unknown) => void) | undefined;
  /** Set while the task waits for a route whose client has left. Call it once the route has ended. */
  onRouteEnd: (() => void) | undefined;
  /** What the application threw. It explains a 5xx better than the status does. */
  #error: unknown;
  #hasFailedLate = false;
  /** The tasks of `handler` and `fastifyStream`, which stop with their connection. No other task does. */
  readonly handlers: Task[] = [];
  /** For each of those that is held open, the function that lets it go. */
  readonly #holds: [task: Task, release: () => unknown][] = [];

  static of(req: NodeRequest): Exchange | undefined {
    return (req as Tracked)[EXCHANGE];
  }

  constructor(req: NodeRequest, res: NodeResponse, task: Task, isIgnored: boolean) {
    this.task = this.innermost = task;
    this.isIgnored = isIgnored;
    this.req = req;
    this.res = res;
    (req as Tracked)[EXCHANGE] = this;
    if (hasBody(req)) this.#bindBodyEvents(req);
  }

  /** Begins to watch the response, which may have closed already. */
  watch(): void {
    const { res } = this;
    const req = this.req as IncomingMessage;
    const onEnd = (ending: Ending): void => this.#close(ending);
    if (isHttp2(res)) watchHttp2(res, onEnd);
    else if (asksForWebSocket(req, res)) watchWebSocket(req, res, onEnd);
    else watchHttp1(req, res, onEnd);
  }

  setRoute(route: string | undefined): void {
    if (route === undefined || route === this.route) return;
    this.route = route;
    addMeta(this.task, { route });
    this.onRoute?.(route);
  }

  /** Keeps an error for a 5xx or a broken connection to show. */
  noteError(error: unknown): void {
    this.#error = error;
    if (this.res.headersSent) this.#markLateFailure();
  }

  /** Takes an error that a framework caught. Where no status can show it any more, it fails the task. */
  recordError(error: unknown): void {
    if (this.ending === "left") {
      if (this.onRouteEnd && !isCausedByClient(error, this.req)) this.task.fail(error);
    } else if (!this.ending) {
      this.noteError(error);
      if (this.res.headersSent) this.task.fail(error);
    }
  }

  /** A handler below the request's task has failed. So has the request, unless its status was chosen for that error. */
  onHandlerFailure(error: unknown): void {
    if (error === this.#error && !this.#hasFailedLate) return;
    this.#markLateFailure();
    this.task.fail(error);
  }

  /** Keeps a handler's task open until the response closes. */
  hold(task: Task, work: Work): void {
    if (!this.ending) this.#holds.unshift([task, attach(task, work)]);
  }

  #close(ending: Ending): void {
    if (this.ending) return;
    const { kind, status: sent } = ending;
    this.ending = kind;
    this.setRoute(this.findRoute?.());
    const status = kind === "left" ? CLIENT_LEFT : (sent ?? (kind === "cut" ? 500 : this.res.statusCode));
    this.task.fields({ status });
    if (status !== sent) addMeta(this.task, { sentStatus: sent ?? null });
    let failure: unknown;
    if (kind === "cut" || status >= 500) {
      if (status < 500) this.#markLateFailure();
      failure = this.#error ?? ending.error;
      const answer = `Answered ${status} ${STATUS_CODES[status] ?? ""}`.trimEnd();
      failure ??=
        kind === "cut"
          ? bareError("ERR_RESPONSE_CUT", CUT_MESSAGE)
          : bareError("ERR_RESPONSE_STATUS", answer);
      for (const [task] of this.#holds) task.fail(failure);
    }
    // A streaming handler is not held, so it has not failed, but it too must stop when its connection is gone.
    const reason = kind === "left" ? CLIENT_LEFT_MESSAGE : failure;
    if (reason !== undefined) for (const task of this.handlers) task.cancel(reason);
    this.onEnd?.(ending, failure);
    for (const [, release] of this.#holds) release();
  }

  /** Tells tracing plugins not to go by the status. */
  #markLateFailure(): void {
    this.#hasFailedLate = true;
    addMeta(this.task, { failedAfterHeaders: true });
  }

  /** A body's events come from the socket, whose context knows nothing of this request. */
  #bindBodyEvents(req: NodeRequest): void {
    const emit = req.emit as (...args: unknown[]) => boolean;
    // V8 allocates a function literal that is assigned straight to a property as long-lived. That would keep the
    // request in memory until a full collection, so the function gets a name first.
    const emitInTask = (...args: unknown[]): boolean =>
      runInTask(this.innermost, () => emit.apply(req, args));
    req.emit = emitInTask;
  }
}

function hasBody({ headers, httpVersionMajor }: NodeRequest): boolean {
  return "content-length" in headers || "transfer-encoding" in headers || httpVersionMajor >= 2;
}

/** Whether an error only says that the client has left, or would have been answered with a 4xx. */
function isCausedByClient(error: unknown, req: NodeRequest): boolean {
  const { name, code, status, statusCode } = Object(error);
  if (name === "AbortError" || code === "ERR_STREAM_PREMATURE_CLOSE" || error === req.errored) return true;
  return (status ?? statusCode) < 500;
}

interface WrappedRequest {
  /** Node's own request, where Fastify keeps it. */
  raw: NodeRequest;
}

/**
 * Tells a request's task of an error that the framework has caught. If the answer is a 5xx, or no status
 * can show it any more, the task fails with this error. It does nothing if the error is `undefined` or the
 * request has no task.
 *
 * @param req Node's request, or Fastify's.
 * @example
 * app.use((error, req, res, next) => {
 *   recordError(req, error);
 *   next(error);
 * });
 */
export function recordError(req: NodeRequest | WrappedRequest | undefined, error: unknown): void {
  if (req === undefined) return;
  if (!(req as Partial<NodeRequest> | null)?.headers) invalid("request", req, "Node's or Fastify's request");
  const exchange = Exchange.of(req as NodeRequest) ?? ("raw" in req && req.raw && Exchange.of(req.raw));
  if (exchange && error !== undefined) exchange.recordError(error);
}
