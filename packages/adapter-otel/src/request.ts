import type { Attributes } from "@opentelemetry/api";
import type { Fields } from "tasklight";
import { plainText } from "./text.js";

const STANDARD_METHODS = "CONNECT,DELETE,GET,HEAD,OPTIONS,PATCH,POST,PUT,QUERY,TRACE";

/** Other methods are lumped together, so that clients cannot multiply span names. The variable replaces the list. */
export function knownMethods(): Set<unknown> {
  const list = process.env.OTEL_INSTRUMENTATION_HTTP_KNOWN_METHODS?.trim() || STANDARD_METHODS;
  return new Set(list.split(",").map((method) => method.trim()));
}

/** Never the title, which may hold a raw path. */
export function requestName({ method, route }: Fields, known: Set<unknown>): string {
  const verb = known.has(method) ? String(method) : "HTTP";
  return route ? plainText(`${verb} ${route}`) : verb;
}

export function requestAttributes({ method, scheme, route, path }: Fields, known: Set<unknown>): Attributes {
  const isKnown = known.has(method);
  return {
    "http.request.method": isKnown ? String(method) : "_OTHER",
    ...(!isKnown && method && { "http.request.method_original": method }),
    ...(scheme && { "url.scheme": scheme }),
    ...(typeof path === "string" && { "url.path": plainText(path) }),
    ...(route && { "http.route": plainText(String(route)) }),
  };
}

/** The status that went out, if any. A row shows 499 for a client that left, and `meta` then has the true one. */
export function sentStatus(request: Fields, fields: Fields | undefined): number | undefined {
  const status = "sentStatus" in request ? request.sentStatus : fields?.status;
  return typeof status === "number" ? status : undefined;
}

/** A 4xx is the client's fault, whatever was thrown to cause it. What fails after the headers is the server's. */
export function isServerError(request: Fields, hasFailed: boolean, status = 0): boolean {
  return status >= 500 || (hasFailed && (status < 400 || request.failedAfterHeaders === true));
}
