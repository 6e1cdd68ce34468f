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

/** Applies the options `title`, `ignore` and `recordPath` to requests. */
export class Policy<Req extends NodeRequest> {
  readonly #options: RequestOptions<Req>;
  readonly #warnedOf = new Set<string>();

  constructor(options: RequestOptions<Req>) {
    this.#options = options;
  }

  titleOf(req: Req, route: string | undefined): string {
    const { title } = this.#options;
    const chosen = typeof title === "function" ? this.ask("title", () => title(req, route)) : title;
    if (typeof chosen === "string") return chosen;
    return route === undefined ? methodOf(req) : `${methodOf(req)} ${route}`;
  }

  ignores(req: Req): boolean {
    const { ignore } = this.#options;
    if (typeof ignore === "function") return Boolean(this.ask("ignore", () => ignore(req)));
    return ignore?.includes(pathOf(req)) ?? false;
  }

  /** What tracing plugins learn about a request. Its path, query and other headers may hold secrets. */
  metaOf(req: Req, facts: Fields | undefined): Fields {
    const scheme = (req.socket as TLSSocket | undefined)?.encrypted ? "https" : "http";
    const meta: Record<string, string> = { kind: "server", method: methodOf(req), scheme };
    if (this.#options.recordPath) meta.path = pathOf(req);
    const { traceparent, tracestate, baggage } = req.headers;
    if (typeof traceparent === "string") meta.traceparent = traceparent;
    if (typeof tracestate === "string") meta.tracestate = tracestate;
    if (typeof baggage === "string") meta.baggage = baggage;
    return facts ? { ...meta, ...facts } : meta;
  }

  /** Calls a function of the user's. If it throws, this warns once and gives nothing, so that no request is lost. */
  ask<T>(name: string, call: () => T): T | undefined {
    try {
      return call();
    } catch (error) {
      if (!this.#warnedOf.has(name))
        process.emitWarning(
          `The ${name} function threw: ${describeError(error).message}`,
          "TasklightWarning",
        );
      this.#warnedOf.add(name);
      return undefined;
    }
  }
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
