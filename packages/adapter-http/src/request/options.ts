import type { IncomingMessage } from "node:http";
import type { OutputStream, RunnerOptions, TaskOptions } from "tasklight";
import { type Check, check, checkNumber, taskChecks } from "tasklight/adapter";

export type Ignore<Req> = readonly string[] | ((req: Req) => boolean);

interface CommonOptions<Req> extends RunnerOptions, Pick<TaskOptions, "transient" | "unit"> {
  /** Requests to leave out: exact paths, or a test. They get a task that reports to nobody. */
  ignore?: Ignore<Req>;
  /** A process signal never cancels a request, so that a server can drain. */
  signals?: false;
}

export interface RequestOptions<Req = IncomingMessage> extends CommonOptions<Req> {
  /** Default: the method and the route. A function is called again once Express has chosen a route. */
  title?: string | ((req: Req, route: string | undefined) => string);
}

export interface HandlerOptions<Req = IncomingMessage>
  extends Omit<CommonOptions<Req>, "stream">,
    Pick<TaskOptions, "grace"> {
  /** Milliseconds until the task fails and the client gets a 504. */
  timeout?: number;
  /** `true` sends the task's events and its value to the client. A writable stream is where output goes. */
  stream?: boolean | OutputStream;
  /** Milliseconds between keep-alives when `stream` is `true`. Default 15,000. */
  keepAlive?: number;
}

const MAX_TIMER_MS = 2 ** 31 - 1;

// A request cannot be repeated, skipped or put under another task.
const { retry, skip, signal, detached, meta, timeout, grace, ...outputChecks } = taskChecks;

export const checkTitle: Check = check(
  "a string or a function",
  (value) => typeof value === "string" || typeof value === "function",
);

const isPath = (path: unknown): boolean => typeof path === "string" && path.startsWith("/");

const commonChecks: Record<string, Check> = {
  ...outputChecks,
  signals: check("false, since a signal never cancels a request", (value) => value === false),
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
  stream: check(
    "true, false or a writable stream",
    (value) => typeof value === "boolean" || typeof (value as OutputStream | null)?.write === "function",
  ),
  keepAlive: checkNumber(
    "milliseconds, from 1 to 2,147,483,647",
    (value) => value >= 1 && value <= MAX_TIMER_MS,
  ),
};
