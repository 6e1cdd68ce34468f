import { type Span, SpanStatusCode } from "@opentelemetry/api";
import type { ErrorInfo } from "tasklight";
import { plainText } from "./text.js";

const MAX_STACK = 16_384;

/** The HTTP adapter's codes for a 5xx and for a response that was cut short, where nothing was thrown. */
const BAD_STATUS = "ERR_RESPONSE_STATUS";
const CUT_SHORT = "ERR_RESPONSE_CUT";

/** Node's system errors are told apart only by their code. So is a host whose addresses all refused. */
export function errorType({ name, className, code }: ErrorInfo): string {
  return plainText(((name === "Error" || name === "AggregateError") && code) || className || name);
}

/** An `AggregateError` often has no message of its own. */
export function errorMessage({ message, errors = [] }: ErrorInfo): string {
  return plainText(message || errors.map(errorMessage).join("; "));
}

export function wasThrown(error: ErrorInfo | undefined): error is ErrorInfo {
  return error !== undefined && error.code !== BAD_STATUS && error.code !== CUT_SHORT;
}

/** `status` is that of a 5xx. It says more than a plain `Error` does, and needs no description. */
export function recordFailure(span: Span, error: ErrorInfo | undefined, status?: number): void {
  const cause = error?.code === BAD_STATUS ? undefined : error;
  const type = cause && errorType(cause);
  const isVague = !type || type === "Error";
  span.setAttribute("error.type", status && isVague ? String(status) : (type ?? "_OTHER"));
  const message = cause && errorMessage(cause);
  span.setStatus({ code: SpanStatusCode.ERROR, message });
  if (!wasThrown(error)) return;
  span.addEvent("exception", {
    "exception.type": plainText(error.className ?? error.name),
    "exception.message": message,
    ...(error.stack && { "exception.stacktrace": plainText(stackWithCauses(error), MAX_STACK) }),
  });
}

function stackWithCauses({ name, message, stack, cause, errors = [] }: ErrorInfo): string {
  const causes = cause ? [...errors, cause] : errors;
  return [stack ?? `${name}: ${message}`, ...causes.map(stackWithCauses)].join("\nCaused by: ");
}
