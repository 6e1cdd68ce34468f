import type { TLSSocket } from "node:tls";
import { createRunner, type Fields, type Runner } from "tasklight";
import { describeError } from "tasklight/adapter";
import type { NodeRequest } from "./node.js";
import type { RequestOptions } from "./options.js";

/** A request to a proxy names the scheme and the host, perhaps with a password, before its path. */
const ORIGIN = /^[a-z][\w+.-]*:\/\/[^/]*/i;

let silent: Runner | undefined;

/** For requests that are left out: their code still gets a working task, but its events go nowhere. */
export function silentRunner(): Runner {
  silent ??= createRunner({ mode: "quiet" });
  return silent;
}

/** Makes a call to a function of the user's. If it throws, this warns once and gives nothing, so that no request is lost. */
export function guard(name: string): <T>(call: () => T) => T | undefined {
  let hasWarned = false;
  return (call) => {
    try {
      return call();
    } catch (error) {
      const message = `The ${name} function threw: ${describeError(error).message}`;
      if (!hasWarned) process.emitWarning(message, "TasklightWarning");
      hasWarned = true;
      return undefined;
    }
  };
}

/** Applies the options `title`, `ignore` and `recordPath` to requests. */
export function createPolicy<Req extends NodeRequest>({ title, ignore, recordPath }: RequestOptions<Req>) {
  const askTitle = guard("title");
  const askIgnore = guard("ignore");
  return {
    titleOf(req: Req, route: string | undefined): string {
      const chosen = typeof title === "function" ? askTitle(() => title(req, route)) : title;
      if (typeof chosen === "string") return chosen;
      return route === undefined ? methodOf(req) : `${methodOf(req)} ${route}`;
    },
    ignores(req: Req): boolean {
      if (typeof ignore === "function") return Boolean(askIgnore(() => ignore(req)));
      return ignore?.includes(pathOf(req)) ?? false;
    },
    /** What tracing plugins learn about a request. Its path, query and other headers may hold secrets. */
    metaOf(req: Req, facts: Fields | undefined): Fields {
      const scheme = (req.socket as TLSSocket | undefined)?.encrypted ? "https" : "http";
      const meta: Record<string, string> = { kind: "server", method: methodOf(req), scheme };
      if (recordPath) meta.path = pathOf(req);
      const { traceparent, tracestate, baggage } = req.headers;
      if (typeof traceparent === "string") meta.traceparent = traceparent;
      if (typeof tracestate === "string") meta.tracestate = tracestate;
      if (typeof baggage === "string") meta.baggage = baggage;
      return facts ? { ...meta, ...facts } : meta;
    },
  };
}

/** The path as the client sent it, without its query. Routers cut their own prefix from `url`. */
function pathOf(req: NodeRequest & { originalUrl?: string }): string {
  const url = req.originalUrl ?? req.url ?? "";
  const end = url.search(/[?#]/);
  const target = end === -1 ? url : url.slice(0, end);
  return target.startsWith("/") ? target : target.replace(ORIGIN, "") || "/";
}

function methodOf(req: NodeRequest): string {
  return req.method ?? "HTTP";
}
