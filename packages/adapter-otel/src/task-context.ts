import { type Context, createContextKey, type Span } from "@opentelemetry/api";

const TRACED_TASK = createContextKey("tasklight task");
/** Every copy of the API finds the active span under this key, whatever its version. */
const SPAN = createContextKey("OpenTelemetry Context Key SPAN");
/** Set by whatever made a request's server span, sampled or not. Instrumentation that finds it makes no second one. */
export const RPC_METADATA = createContextKey("OpenTelemetry SDK Context Key RPC_METADATA");

/** What all the tasks under one top-level task have in common. */
export interface Tree {
  readonly isInRequest: boolean;
  /** The span above the top-level task, unless that is a request. */
  readonly outerSpan?: Span | undefined;
}

/** What an OpenTelemetry context holds of the task that it was made in. It can outlive the task, so this is small. */
export interface TracedTask {
  readonly span: Span;
  readonly tree: Tree;
}

export function tracedTaskIn(context: Context): TracedTask | undefined {
  return context.getValue(TRACED_TASK) as TracedTask | undefined;
}

/** A context with a task and its span added. The API's `setValue` would copy the whole context twice for each task. */
export class TaskContext implements Context {
  readonly #traced: TracedTask;
  readonly #base: Context;
  /** The task's, unless the program has made another span active. */
  readonly #span: unknown;

  constructor(traced: TracedTask, base: Context, span: unknown) {
    this.#traced = traced;
    this.#base = base instanceof TaskContext ? base.#base : base;
    this.#span = span;
  }

  getValue(key: symbol): unknown {
    if (key === SPAN) return this.#span;
    return key === TRACED_TASK ? this.#traced : this.#base.getValue(key);
  }

  setValue(key: symbol, value: unknown): Context {
    if (key === SPAN) return new TaskContext(this.#traced, this.#base, value);
    return new TaskContext(this.#traced, this.#base.setValue(key, value), this.#span);
  }

  deleteValue(key: symbol): Context {
    return this.setValue(key, undefined);
  }
}
