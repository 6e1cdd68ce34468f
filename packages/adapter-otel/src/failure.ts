import { type Span, SpanStatusCode } from "@opentelemetry/api";
import type { ErrorInfo, FinishEvent } from "tasklight";
import { plainText } from "./attributes.js";

const MAX_STACK = 16_384;

export interface SpanError {
  /** The span's `error.type`. */
  type: string;
  /** Absent if nothing was thrown. */
  error?: ErrorInfo | undefined;
}

export function failureOf({ state, error }: FinishEvent): SpanError | undefined {
  return state === "failed" ? { type: error ? errorType(error) : "_OTHER", error } : undefined;
}

/** Node's system errors are all named `Error`, and told apart by their code. */
export function errorType({ name, code }: ErrorInfo): string {
  return plainText(name === "Error" && code ? code : name);
}

export function recordFailure(span: Span, { type, error }: SpanError): void {
  span.setAttribute("error.type", type);
  const message = error && plainText(error.message);
  span.setStatus({ code: SpanStatusCode.ERROR, message });
  if (!error) return;
  span.addEvent("exception", {
    "exception.type": error.name,
    "exception.message": message,
    ...(error.stack && { "exception.stacktrace": plainText(stackWithCauses(error), MAX_STACK) }),
  });
}

function stackWithCauses({ name, message, stack, cause }: ErrorInfo): string {
  const own = stack ?? `${name}: ${message}`;
  return cause ? `${own}\nCaused by: ${stackWithCauses(cause)}` : own;
}
