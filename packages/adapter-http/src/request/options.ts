import type { IncomingMessage } from "node:http";
import type { OutputStream, RunnerOptions, TaskOptions } from "tasklight";
import { type Check, check, checkNumber, taskChecks } from "tasklight/adapter";

interface CommonOptions<Req> extends Omit<RunnerOptions, "signals">, Pick<TaskOptions, "transient" | "unit"> {
  /** Requests to leave out: exact paths, or a test. They get a task that reports to nobody. */
  ignore?: readonly string[] | ((req: Req) => boolean) | undefined;
  /** Puts the path, without its query, in `meta`, and so in a span's `url.path`. Off, as a path may hold a secret. */
  recordPath?: boolean | undefined;
  /** A process signal never cancels a request, so that a server can drain. */
  signals?: false | undefined;
}

/** A task's title, or a function that makes one from the request and its route, if that is known. */
export type RequestTitle<Req = IncomingMessage> = string | ((req: Req, route: string | undefined) => string);

/** The options of `middleware` and `tracker`. */
export interface RequestOptions<Req = IncomingMessage> extends CommonOptions<Req> {
  /** Default: the method and the route. A function is called again once the router has chosen a route. */
  title?: RequestTitle<Req> | undefined;
}

/** The options of `handler`. */
export interface HandlerOptions<Req = IncomingMessage>
  extends Omit<CommonOptions<Req>, "stream">,
    Pick<TaskOptions, "grace"> {
  /** Milliseconds until the task fails and the client gets a 504, or a streamed failure. Default none. */
  timeout?: number | undefined;
  /** `true` sends the task's events and its value to the client. A writable stream is where output goes. */
  stream?: boolean | OutputStream | undefined;
  /** Milliseconds between keep-alives while the task is streamed. Default 15,000. */
  keepAlive?: number | undefined;
}

const MAX_TIMER_MS = 2 ** 31 - 1;

// A request cannot be repeated, skipped, resumed, held back by a limit or put under another task.
const { retry, skip, key, limit, signal, detached, meta, timeout, grace, ...outputChecks } = taskChecks;

export const checkTitle: Check = check(
  "a string or a function",
  (value) => typeof value === "string" || typeof value === "function",
);

const isPath = (path: unknown): boolean => typeof path === "string" && path.startsWith("/");

const commonChecks: Record<string, Check> = {
  ...outputChecks,
  signals: check("false, since a signal never cancels a request", (value) => value === false),
  recordPath: check("true or false", (value) => typeof value === "boolean"),
  ignore: check(
    'a list of paths that start with "/", or a function',
    (value) => typeof value === "function" || (Array.isArray(value) && value.every(isPath)),
  ),
};

export const requestChecks: Record<string, Check> = { ...commonChecks, title: checkTitle };

export const handlerChecks: Record<string, Check> = {
  ...commonChecks,
  timeout: timeout as Check,
  grace: grace as Check,
  keepAlive: checkNumber(
    "milliseconds, from 1 to 2,147,483,647",
    (value) => value >= 1 && value <= MAX_TIMER_MS,
  ),
};
