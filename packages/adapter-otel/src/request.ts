import type { Attributes } from "@opentelemetry/api";
import type { Fields, FinishEvent } from "tasklight";
import { plainText } from "./attributes.js";
import { failureOf, type SpanError } from "./failure.js";

/** The methods that OpenTelemetry's conventions name. Others are lumped, so clients cannot multiply span names. */
const KNOWN_METHOD = /^(CONNECT|DELETE|GET|HEAD|OPTIONS|PATCH|POST|PUT|QUERY|TRACE)$/;

/** Never the title, which may hold a raw path. */
export function requestName({ method, route }: Fields): string {
  const verb = KNOWN_METHOD.test(String(method)) ? String(method) : "HTTP";
  return route ? plainText(`${verb} ${route}`) : verb;
}

export function requestAttributes({ method, scheme, route, path }: Fields, status?: unknown): Attributes {
  const isKnown = KNOWN_METHOD.test(String(method));
  return {
    "http.request.method": isKnown ? String(method) : "_OTHER",
    ...(!isKnown && method && { "http.request.method_original": method }),
    ...(scheme && { "url.scheme": scheme }),
    ...(typeof path === "string" && { "url.path": plainText(path) }),
    ...(route && { "http.route": plainText(String(route)) }),
    ...(typeof status === "number" && { "http.response.status_code": status }),
  };
}

/** A 4xx is the client's fault, whatever was thrown to cause it. What fails after the headers is the server's. */
export function requestFailure(request: Fields, event: FinishEvent, status: unknown): SpanError | undefined {
  if (typeof status !== "number" || status < 400) return failureOf(event);
  if (status < 500) return request.failedAfterHeaders ? failureOf(event) : undefined;
  const failure = failureOf(event);
  // The status says more than the name of a plain `Error`.
  return failure && failure.type !== "Error" ? failure : { type: String(status), error: failure?.error };
}
