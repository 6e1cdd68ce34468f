import { type Context, context, type Span, SpanKind, type Tracer } from "@opentelemetry/api";
import type { Fields, FinishEvent, QueueEvent, StartEvent, TaskEvent } from "tasklight";
import { fieldAttributes, outcomeAttributes, plainText } from "./attributes.js";
import { EventBuffer } from "./event-buffer.js";
import { failureOf, recordFailure } from "./failure.js";
import {
  type Origin,
  rootOrigin,
  type TracedTask,
  tracedTaskIn,
  withServerSpan,
  withTracedTask,
} from "./origin.js";
import { requestAttributes, requestFailure, requestName } from "./request.js";

/** One task's span, from the task's first event to its last. */
export class TaskSpan {
  /** What the body runs in. Until the task starts, what its span will start in. */
  context: Context;
  /** It sends a job to a queue. The job needs its context while it waits, and the worker records the job's lines. */
  readonly isProducer: boolean;
  readonly #tracer: Tracer;
  readonly #firstEvent: QueueEvent | StartEvent;
  readonly #origin: Origin;
  #traced: TracedTask | undefined;
  /** Absent while the span is not recording. */
  #events: EventBuffer | undefined;
  /** The `meta` of a task that serves an HTTP request. */
  #request: Fields | undefined;
  #fields: Fields = {};
  #warnings = 0;
  /** The last limit that held the task back. The first wait is over before the span starts, so it has no event. */
  #waitedFor: string | undefined;

  constructor(tracer: Tracer, firstEvent: QueueEvent | StartEvent, parent: TaskSpan | undefined) {
    this.#tracer = tracer;
    this.#firstEvent = firstEvent;
    this.isProducer = firstEvent.meta?.kind === "producer";
    this.#origin = parent
      ? { context: parent.innermostContext(), kind: SpanKind.INTERNAL, tree: parent.#origin.tree }
      : rootOrigin(firstEvent);
    this.context = this.#origin.context;
    if (firstEvent.meta?.kind === "server") this.#request = firstEvent.meta;
  }

  get isInRequest(): boolean {
    return this.#origin.tree.isInRequest;
  }

  /** The active context if the caller is in this task's body, where the user's own span may be open. */
  innermostContext(): Context {
    const active = context.active();
    return this.#traced && tracedTaskIn(active) === this.#traced ? active : this.context;
  }

  /** Starts the span, unless it has started. */
  start(): Span {
    if (this.#traced) return this.#traced.span;
    const { title, kind: taskKind, service, type, time } = this.#firstEvent;
    const { links, tree } = this.#origin;
    const kind = this.isProducer ? SpanKind.PRODUCER : this.#origin.kind;
    const request = this.#request;
    // Given at the start, so that a sampler sees them.
    const attributes = {
      "tasklight.kind": taskKind ?? "task",
      ...(service && { "tasklight.service": true }),
      ...(type === "queue" && { "tasklight.queued_ms": Math.max(0, Date.now() - time) }),
      ...(request && kind === SpanKind.SERVER && requestAttributes(request)),
    };
    const name = request ? requestName(request) : plainText(title);
    const span = this.#tracer.startSpan(name, { kind, links, attributes }, this.context);
    this.#traced = { span, tree };
    this.context = withTracedTask(this.#traced, this.context);
    if (kind === SpanKind.SERVER) this.context = withServerSpan(span, this.context);
    if (span.isRecording()) this.#events = new EventBuffer(span);
    return span;
  }

  record(event: TaskEvent): void {
    if (event.type === "update" && event.waitingFor) this.#waitedFor = event.waitingFor;
    if (!this.#events || (this.isProducer && event.type === "log")) return;
    if (event.type === "warn") this.#warnings++;
    this.#events.add(event);
    if (event.type === "update") {
      this.#fields = event.fields ?? this.#fields;
      if (this.#request && event.meta) this.#request = { ...this.#request, ...event.meta };
    }
  }

  end(event: FinishEvent): void {
    // A task that never ran still gets a span, with no length, so that a trace shows what was skipped.
    const span = this.start();
    if (this.#events) this.#describe(span, this.#events, event);
    span.end();
  }

  #describe(span: Span, events: EventBuffer, event: FinishEvent): void {
    const request = this.#request;
    const { status } = this.#fields;
    const failure = request ? requestFailure(request, event, status) : failureOf(event);
    const name = request ? requestName(request) : plainText(event.title);
    // Only on a change, so that a name given through the active span is kept.
    if (request || event.title !== this.#firstEvent.title) span.updateName(name);
    const dropped = events.write(failure?.error ? 1 : 0);
    span.setAttributes(outcomeAttributes(event, this.#warnings, dropped));
    if (this.#waitedFor) span.setAttribute("tasklight.waited_for", plainText(this.#waitedFor));
    if (request && this.#origin.kind === SpanKind.SERVER)
      span.setAttributes(requestAttributes(request, status));
    if (failure) recordFailure(span, failure);
    // Last, since a span that is full of attributes refuses new ones.
    span.setAttributes(fieldAttributes(this.#fields));
  }
}
