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
import { fromEnvironment, fromRequest } from "./carriers.js";

const OWNER = createContextKey("tasklight task");
/** Set by HTTP instrumentation for the whole of a request, sampled or not. */
const RPC_METADATA = createContextKey("OpenTelemetry SDK Context Key RPC_METADATA");

/** A task, as the contexts made in its body know it. They can outlive it, so this holds little. */
export interface Owner {
  readonly span: Span;
  readonly isInRequest: boolean;
}

/** Where a task's span goes in a trace. */
export interface Origin {
  context: Context;
  kind: SpanKind;
  isInRequest: boolean;
  links?: Link[];
}

export function ownerOf(context: Context): Owner | undefined {
  return context.getValue(OWNER) as Owner | undefined;
}

export function ownedBy(owner: Owner, context: Context): Context {
  return trace.setSpan(context, owner.span).setValue(OWNER, owner);
}

/** The origin of a task with no traced parent. Call it where the task was made, as it reads the active context. */
export function rootOrigin({ meta, parentId }: QueueEvent | StartEvent): Origin {
  const active = context.active();
  if (meta?.kind === "server") return requestOrigin(active, meta);
  const owner = ownerOf(active);
  const span = trace.getSpan(active);
  const inherited = { kind: SpanKind.INTERNAL, isInRequest: owner?.isInRequest || hasServerSpan(active) };
  if (!span) return { ...inherited, context: fromEnvironment(active) };
  if (span !== owner?.span || parentId !== undefined) return { ...inherited, context: active };
  // Detached, or left behind by a task that has ended: a trace of its own, which points back.
  return { ...inherited, context: trace.deleteSpan(active), links: [{ context: span.spanContext() }] };
}

function requestOrigin(active: Context, meta: Fields): Origin {
  // A server's callbacks inherit the context in which it began to listen. That is no request's parent.
  const isInherited = ownerOf(active) !== undefined;
  if (!isInherited && hasServerSpan(active))
    return { context: active, kind: SpanKind.INTERNAL, isInRequest: true };
  // Not the root context, which would undo instrumentation's choice to leave this request untraced.
  const base = isInherited ? ROOT_CONTEXT : propagation.deleteBaggage(trace.deleteSpan(active));
  return { context: fromRequest(base, meta), kind: SpanKind.SERVER, isInRequest: true };
}

function hasServerSpan(context: Context): boolean {
  const span = trace.getSpan(context) as { kind?: SpanKind } | undefined;
  return context.getValue(RPC_METADATA) !== undefined || span?.kind === SpanKind.SERVER;
}
