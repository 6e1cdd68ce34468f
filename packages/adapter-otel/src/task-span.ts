import { type Attributes, type Context, context, type Span, SpanKind, type Tracer } from "@opentelemetry/api";
import type { Fields, FinishEvent, QueueEvent, StartEvent, TaskEvent, UpdateEvent } from "tasklight";
import { plainText, setFields, setOutcome } from "./attributes.js";
import { EventBuffer } from "./event-buffer.js";
import { recordFailure, wasThrown } from "./failure.js";
import {
  type Origin,
  rootOrigin,
  shareRoute,
  TaskContext,
  type TracedTask,
  tracedTaskIn,
  withServerSpan,
} from "./origin.js";
import { isServerError, requestAttributes, requestName, sentStatus } from "./request.js";

/** One task's span, from the task's first event to its last. */
export class TaskSpan {
  /** What the body runs in. Until the task starts, what its span will start in. */
  context: Context;
  /** It sends a job to a queue. The job needs its context while it waits, and the worker records the job's lines. */
  readonly isProducer: boolean;
  readonly #tracer: Tracer;
  readonly #knownMethods: Set<unknown>;
  readonly #firstEvent: QueueEvent | StartEvent;
  readonly #origin: Origin;
  #traced: TracedTask | undefined;
  /** Made for the first event, which most tasks never have. */
  #events: EventBuffer | undefined;
  /** The `meta` of a task that serves an HTTP request. */
  #request: Fields | undefined;
  #fields: Fields | undefined;
  #warnings = 0;
  /** The last limit that held the task back. The first wait is over before the span starts, so it has no event. */
  #waitedFor: string | undefined;

  constructor(
    tracer: Tracer,
    knownMethods: Set<unknown>,
    firstEvent: QueueEvent | StartEvent,
    parent: TaskSpan | undefined,
  ) {
    this.#tracer = tracer;
    this.#knownMethods = knownMethods;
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
    const attributes: Attributes = { "tasklight.kind": taskKind ?? "task" };
    if (service) attributes["tasklight.service"] = true;
    if (type === "queue") attributes["tasklight.queued_ms"] = Math.max(0, Date.now() - time);
    if (request && kind === SpanKind.SERVER)
      Object.assign(attributes, requestAttributes(request, this.#knownMethods));
    const name = request ? requestName(request, this.#knownMethods) : plainText(title);
    const span = this.#tracer.startSpan(name, { kind, links, attributes }, this.context);
    this.#traced = { span, tree };
    this.context = new TaskContext(this.#traced, this.context);
    if (kind === SpanKind.SERVER) this.context = withServerSpan(span, this.context);
    return span;
  }

  record(event: TaskEvent): void {
    if (event.type === "update") this.#update(event);
    const span = this.#traced?.span;
    if (!span?.isRecording() || (this.isProducer && event.type === "log")) return;
    if (event.type === "warn") this.#warnings++;
    this.#events ??= new EventBuffer(span);
    this.#events.add(event);
  }

  end(event: FinishEvent): void {
    // A task that never ran still gets a span, with no length, so that a trace shows what was skipped.
    const span = this.start();
    if (span.isRecording()) this.#describe(span, event);
    span.end();
  }

  #update({ waitingFor, fields, meta }: UpdateEvent): void {
    if (waitingFor) this.#waitedFor = waitingFor;
    if (fields) this.#fields = fields;
    if (!this.#request || !meta) return;
    this.#request = { ...this.#request, ...meta };
    if (meta.route) shareRoute(this.context, plainText(String(meta.route)));
  }

  #describe(span: Span, event: FinishEvent): void {
    const request = this.#request;
    const status = request && sentStatus(request, this.#fields);
    const hasFailed = event.state === "failed";
    const isError = request ? isServerError(request, hasFailed, status) : hasFailed;
    const error = isError && hasFailed ? event.error : undefined;
    if (request) span.updateName(requestName(request, this.#knownMethods));
    // Only on a change, so that a name given through the active span is kept.
    else if (event.title !== this.#firstEvent.title) span.updateName(plainText(event.title));
    setOutcome(span, event, this.#warnings, this.#events?.write(wasThrown(error) ? 1 : 0) ?? 0);
    if (this.#waitedFor) span.setAttribute("tasklight.waited_for", plainText(this.#waitedFor));
    if (request && this.#origin.kind === SpanKind.SERVER) {
      span.setAttributes(requestAttributes(request, this.#knownMethods));
      if (status) span.setAttribute("http.response.status_code", status);
    }
    if (isError) recordFailure(span, error, status && status >= 500 ? status : undefined);
    // Last, since a span that is full of attributes refuses new ones.
    if (this.#fields) setFields(span, this.#fields);
  }
}
