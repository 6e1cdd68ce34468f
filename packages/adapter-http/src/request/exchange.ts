import { type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import type { Task } from "tasklight";
import { addMeta, attach, runInTask, type Work } from "tasklight/adapter";
import { type Ending, endingOf, isClosed, onClose } from "./ending.js";

/** What nginx logs for a client that left before its response was complete. */
const CLIENT_LEFT = 499;
const EXCHANGE = Symbol("tasklight.exchange");

type Tracked = IncomingMessage & { [EXCHANGE]?: Exchange };

interface Hold {
  task: Task;
  release: () => unknown;
}

/** One request and its response, tied to the request's task. A request never has two. */
export class Exchange {
  readonly task: Task;
  readonly isIgnored: boolean;
  /** The task that listeners on the request run in: a handler's, once there is one. */
  innermost: Task;
  /** What the application threw. It explains a 5xx better than the status does. */
  error: unknown;
  /** Set once the response has closed. */
  ending: Ending | undefined;
  route: string | undefined;
  /** Express's `req.route` and who follows it. Kept here since each property added to an Express request is slow. */
  routeWatch: { route: unknown; listener: (pattern: string) => void } | undefined;
  /** Called when the response has closed, after any failure or cancel has been reported. */
  onEnd: (() => void) | undefined;
  readonly #req: IncomingMessage;
  readonly #res: ServerResponse;
  #holds: Hold[] = [];

  static of(req: IncomingMessage): Exchange | undefined {
    return (req as Tracked)[EXCHANGE];
  }

  constructor(req: IncomingMessage, res: ServerResponse, task: Task, isIgnored: boolean) {
    this.task = this.innermost = task;
    this.isIgnored = isIgnored;
    this.#req = req;
    this.#res = res;
    (req as Tracked)[EXCHANGE] = this;
    if (hasBody(req)) this.#bindBodyEvents();
    if (isClosed(req, res)) this.#close();
    else onClose(req, res, () => this.#close());
  }

  setRoute(route: string): void {
    this.route = route;
    addMeta(this.task, { route });
  }

  /** Keeps `task` open until the response closes, and lets the response decide its outcome. */
  hold(task: Task, work: Work): void {
    if (!this.ending) this.#holds = [{ task, release: attach(task, work) }, ...this.#holds];
  }

  #close(): void {
    if (this.ending) return;
    this.ending = endingOf(this.#req, this.#res);
    const status = this.#status();
    this.task.fields({ status });
    if (this.ending === "left") this.task.cancel("The client left");
    else if (this.ending === "cut" || status >= 500) {
      const failure = this.error ?? this.#res.errored ?? failureOf(this.ending, status);
      for (const { task } of this.#holds) task.fail(failure);
      // A streaming handler holds nothing, and must still hear that its connection is gone.
      if (this.#holds.length === 0) this.task.cancel(failure);
    }
    this.onEnd?.();
    for (const { release } of this.#holds) release();
  }

  #status(): number {
    if (this.ending === "left") return CLIENT_LEFT;
    return this.ending === "cut" && !this.#res.headersSent ? 500 : this.#res.statusCode;
  }

  /** A body's events come from the socket, whose context knows nothing of this request. */
  #bindBodyEvents(): void {
    const req = this.#req;
    const emit = req.emit as (...args: unknown[]) => boolean;
    req.emit = (...args: unknown[]) => runInTask(this.innermost, () => emit.apply(req, args));
  }
}

function hasBody({ headers, httpVersionMajor }: IncomingMessage): boolean {
  return (
    headers["content-length"] !== undefined ||
    headers["transfer-encoding"] !== undefined ||
    httpVersionMajor >= 2
  );
}

function failureOf(ending: Ending, status: number): Error {
  const error = new Error(
    ending === "cut"
      ? "The server closed the connection before the response was complete"
      : `Answered ${status} ${STATUS_CODES[status] ?? ""}`.trimEnd(),
  );
  // Its frames would show only this file.
  error.stack = `Error: ${error.message}`;
  return error;
}
