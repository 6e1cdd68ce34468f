import { type Attributes, type Context, context, type Span, SpanKind, type Tracer } from "@opentelemetry/api";
import type { Fields, FinishEvent, QueueEvent, StartEvent, TaskEvent, UpdateEvent } from "tasklight";
import { EventBuffer } from "./event-buffer.js";
import { recordFailure, wasThrown } from "./failure.js";
import { type Origin, rootOrigin } from "./origin.js";
import { isServerError, requestAttributes, requestName, sentStatus } from "./request.js";
import { RPC_METADATA, TaskContext, type TracedTask, tracedTaskIn } from "./task-context.js";
import { plainText } from "./text.js";

type Settings = { tracer(): Tracer; methods: Set<unknown> };

/** One task's span, from the task's first event to its last. */
export class TaskSpan {
  /** What the body runs in. Until the task starts, what its span will start in. */
  context: Context;
  /** It sends a job to a queue. The job needs its context while it waits, and the worker records the job's lines. */
  readonly isProducer: boolean;
  readonly origin: Origin;
  readonly #settings: Settings;
  readonly #firstEvent: QueueEvent | StartEvent;
  #traced: TracedTask | undefined;
  /** Made for the first event, which most tasks never have. */
  #events: EventBuffer | undefined;
  /** The `meta` of a task that serves an HTTP request. */
  #request: Fields | undefined;
  #fields: Fields | undefined;
  #warnings = 0;
  /** The last limit that held the task back. The first wait is over before the span starts, so it has no event. */
  #waitedFor: string | undefined;

  constructor(settings: Settings, firstEvent: QueueEvent | StartEvent, parent: TaskSpan | undefined) {
    this.#settings = settings;
    this.#firstEvent = firstEvent;
    this.isProducer = firstEvent.meta?.kind === "producer";
    this.origin = parent
      ? { context: parent.innermostContext(), kind: SpanKind.INTERNAL, tree: parent.origin.tree }
      : rootOrigin(firstEvent);
    this.context = this.origin.context;
    if (firstEvent.meta?.kind === "server") this.#request = firstEvent.meta;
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
    const { madeIn, tree } = this.origin;
    const links = madeIn && [{ context: madeIn.span.spanContext() }];
    const kind = this.isProducer ? SpanKind.PRODUCER : this.origin.kind;
    const request = this.#request;
    // Given at the start, so that a sampler sees them.
    const attributes: Attributes = { "tasklight.kind": taskKind ?? "task" };
    if (service) attributes["tasklight.service"] = true;
    if (type === "queue") attributes["tasklight.queued_ms"] = Math.max(0, Date.now() - time);
    if (request && kind === SpanKind.SERVER)
      Object.assign(attributes, requestAttributes(request, this.#settings.methods));
    const name = request ? requestName(request, this.#settings.methods) : plainText(title);
    const span = this.#settings.tracer().startSpan(name, { kind, links, attributes }, this.context);
    this.#traced = { span, tree };
    this.context = new TaskContext(this.#traced, this.context, span);
    if (kind === SpanKind.SERVER) this.context = this.context.setValue(RPC_METADATA, { type: "http", span });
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
    // HTTP instrumentation names its server span, and labels its metrics, by the route that it finds here.
    const shared = this.context.getValue(RPC_METADATA) as { type?: string; route?: string } | undefined;
    if (meta.route && shared?.type === "http") shared.route = plainText(String(meta.route));
  }

  #describe(span: Span, event: FinishEvent): void {
    const request = this.#request;
    const status = request && sentStatus(request, this.#fields);
    const hasFailed = event.state === "failed";
    const isError = request ? isServerError(request, hasFailed, status) : hasFailed;
    const error = isError && hasFailed ? event.error : undefined;
    if (request) span.updateName(requestName(request, this.#settings.methods));
    // Only on a change, so that a name given through the active span is kept.
    else if (event.title !== this.#firstEvent.title) span.updateName(plainText(event.title));
    span.setAttribute("tasklight.state", event.state);
    span.setAttribute("tasklight.attempts", event.attempts);
    span.setAttribute("tasklight.warnings", this.#warnings);
    if (event.message) span.setAttribute("tasklight.message", plainText(event.message));
    if (event.hint) span.setAttribute("tasklight.hint", plainText(event.hint));
    if (event.allowed) span.setAttribute("tasklight.failure_allowed", true);
    if (event.resumed) span.setAttribute("tasklight.resumed", true);
    this.#events?.write(wasThrown(error) ? 1 : 0);
    if (this.#waitedFor) span.setAttribute("tasklight.waited_for", plainText(this.#waitedFor));
    if (request && this.origin.kind === SpanKind.SERVER) {
      span.setAttributes(requestAttributes(request, this.#settings.methods));
      if (status) span.setAttribute("http.response.status_code", status);
    }
    if (isError) recordFailure(span, error, status && status >= 500 ? status : undefined);
    // Last, since a span that is full of attributes refuses new ones.
    if (this.#fields) setFields(span, this.#fields);
  }
}

function setFields(span: Span, fields: Fields): void {
  for (const [key, value] of Object.entries(fields)) {
    if (value === null) continue;
    // A number keeps its type, unless it holds a secret.
    const text = plainText(String(value));
    span.setAttribute(`tasklight.field.${plainText(key)}`, text === String(value) ? value : text);
  }
}
