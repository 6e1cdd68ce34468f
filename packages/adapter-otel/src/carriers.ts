import { type Context, propagation, type TextMapGetter, trace } from "@opentelemetry/api";
import type { Fields } from "tasklight";

type Environment = Record<string, string | undefined>;

/** `traceparent` is `TRACEPARENT`, and `x-b3-traceid` is `X_B3_TRACEID`. No name begins with a digit. */
function variableFor(field: string): string {
  const name = field.replace(/[^A-Za-z0-9]/g, "_").toUpperCase();
  return /^[A-Z_]/.test(name) ? name : `_${name}`;
}

const environmentGetter: TextMapGetter<Environment | Fields> = {
  get: (environment, field) => environment[variableFor(field)]?.toString(),
  // Only the names that `get` can reach.
  keys: (environment) => Object.keys(environment).filter((name) => name === variableFor(name)),
};

/** Adds the context that the parent process left in the environment. The program's own baggage wins. */
export function fromEnvironment(base: Context, environment: Environment | Fields = process.env): Context {
  const extracted = propagation.extract(base, environment, environmentGetter);
  let baggage = propagation.getBaggage(extracted);
  if (!baggage) return extracted;
  for (const [key, entry] of propagation.getBaggage(base)?.getAllEntries() ?? [])
    baggage = baggage.setEntry(key, entry);
  return propagation.setBaggage(extracted, baggage);
}

/** The variables that make a child process continue `context`. */
export function environmentFor(context: Context): Environment | undefined {
  const spanContext = trace.getSpanContext(context);
  if (!spanContext || !trace.isSpanContextValid(spanContext)) return undefined;
  // Cleared first, or an inherited TRACESTATE would travel on with another trace's TRACEPARENT.
  const environment: Environment = {};
  for (const field of propagation.fields()) environment[variableFor(field)] = undefined;
  propagation.inject(context, environment, {
    set(carrier, field, value) {
      carrier[variableFor(field)] = value;
    },
  });
  return environment;
}
