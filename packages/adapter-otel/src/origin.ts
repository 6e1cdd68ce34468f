import {
  type Context,
  context,
  createContextKey,
  type Link,
  propagation,
  ROOT_CONTEXT,
  type Span,
  SpanKind,
  trace,
} from "@opentelemetry/api";
import type { Fields, QueueEvent, StartEvent } from "tasklight";
import { fromEnvironment } from "./carriers.js";

const TRACED_TASK = createContextKey("tasklight task");
/** Every copy of the API finds the active span under this key, whatever its version. */
const SPAN = createContextKey("OpenTelemetry Context Key SPAN");
/** Set by whatever made a request's server span, sampled or not. Instrumentation that finds it makes no second one. */
export const RPC_METADATA = createContextKey("OpenTelemetry SDK Context Key RPC_METADATA");

/** What all the tasks under one top-level task have in common. */
interface Tree {
  readonly isInRequest: boolean;
  /** The span above the top-level task, unless that is a request. */
  readonly outerSpan?: Span | undefined;
}

/** What an OpenTelemetry context holds of the task that it was made in. It can outlive the task, so this is small. */
export interface TracedTask {
  readonly span: Span;
  readonly tree: Tree;
}

/** Where a task's span goes in a trace. */
export interface Origin {
  context: Context;
  kind: SpanKind;
  tree: Tree;
  links?: Link[];
}

const REQUEST: Tree = { isInRequest: true };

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

/** The origin of a task with no traced parent. Call it where the task was made, as it reads the active context. */
export function rootOrigin({ meta, parentId }: QueueEvent | StartEvent): Origin {
  const active = context.active();
  if (meta?.kind === "server") return requestOrigin(active, meta);
  if (meta?.kind === "consumer") return consumerOrigin(active, meta);
  const traced = tracedTaskIn(active);
  const span = trace.getSpan(active);
  const kind = SpanKind.INTERNAL;
  if (traced && span === traced.span && parentId === undefined) {
    // Made inside a task, yet no child of it. As on screen it stands beside that tree, and it points back.
    const { tree } = traced;
    const beside = tree.outerSpan ? trace.setSpan(active, tree.outerSpan) : trace.deleteSpan(active);
    return { context: beside, kind, tree, links: [{ context: span.spanContext() }] };
  }
  const outer = span ? active : fromEnvironment(active);
  const isInRequest = traced?.tree.isInRequest || hasServerSpan(active);
  return { context: outer, kind, tree: { isInRequest, outerSpan: trace.getSpan(outer) } };
}

function requestOrigin(active: Context, meta: Fields): Origin {
  // A server's callbacks inherit the context in which it began to listen. That is no request's parent.
  const isInherited = tracedTaskIn(active) !== undefined;
  if (meta.hasServerSpan || (!isInherited && hasServerSpan(active)))
    return { context: active, kind: SpanKind.INTERNAL, tree: REQUEST };
  // Not the root context, which would undo instrumentation's choice to leave this request untraced.
  const base = isInherited ? ROOT_CONTEXT : propagation.deleteBaggage(trace.deleteSpan(active));
  const { traceparent, tracestate, baggage } = meta;
  const outer = propagation.extract(base, { traceparent, tracestate, baggage });
  return { context: outer, kind: SpanKind.SERVER, tree: REQUEST };
}

/** Work that was sent from elsewhere. Its `meta` holds the variables that a child process would have been given. */
function consumerOrigin(active: Context, meta: Fields): Origin {
  // A worker's callbacks inherit the context in which it was made. That is no job's parent.
  const outer = fromEnvironment(tracedTaskIn(active) ? ROOT_CONTEXT : active, meta);
  const tree = { isInRequest: false, outerSpan: trace.getSpan(outer) };
  return { context: outer, kind: SpanKind.CONSUMER, tree };
}

function hasServerSpan(context: Context): boolean {
  const span = trace.getSpan(context) as { kind?: SpanKind } | undefined;
  return context.getValue(RPC_METADATA) !== undefined || span?.kind === SpanKind.SERVER;
}
