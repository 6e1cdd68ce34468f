import { type Context, context, propagation, ROOT_CONTEXT, SpanKind, trace } from "@opentelemetry/api";
import type { Fields, QueueEvent, StartEvent } from "tasklight";
import { fromEnvironment } from "./carriers.js";
import { RPC_METADATA, type TracedTask, type Tree, tracedTaskIn } from "./task-context.js";

/** Where a task's span goes in a trace. */
export interface Origin {
  context: Context;
  kind: SpanKind;
  tree: Tree;
  /** The task that it was made in, if it is no child of that. */
  madeIn?: TracedTask;
}

const REQUEST: Tree = { isInRequest: true };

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
    return { context: beside, kind, tree, madeIn: traced };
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
