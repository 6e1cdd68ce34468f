import { type Context, context, type Span, SpanKind, type Tracer } from "@opentelemetry/api";
import type { Fields, FinishEvent, QueueEvent, StartEvent, TaskEvent } from "tasklight";
import { fieldAttributes, outcomeAttributes } from "./attributes.js";
import { EventBuffer } from "./event-buffer.js";
import { failureOf, recordFailure } from "./failure.js";
import { type Origin, type Owner, ownedBy, ownerOf, rootOrigin, servedBy } from "./origin.js";
import { requestAttributes, requestFailure, requestName } from "./request.js";
import { plainText } from "./text.js";

/** One task's span, from the task's first event to its last. */
export class TaskSpan {
  /** What the body runs in. Until the task starts, what its span will start in. */
  context: Context;
  /** It sends a job to a queue. The job needs its context while it waits, and the worker records the job's lines. */
  readonly isProducer: boolean;
  readonly #tracer: Tracer;
  readonly #introduction: QueueEvent | StartEvent;
  readonly #origin: Origin;
  #owner: Owner | undefined;
  /** Absent while the span is not recording. */
  #events: EventBuffer | undefined;
  /** The `meta` of a task that serves an HTTP request. */
  #request: Fields | undefined;
  #fields: Fields = {};
  #warnings = 0;

  constructor(tracer: Tracer, introduction: QueueEvent | StartEvent, parent: TaskSpan | undefined) {
    this.#tracer = tracer;
    this.#introduction = introduction;
    this.isProducer = introduction.meta?.kind === "producer";
    this.#origin = parent
      ? { context: parent.innermostContext(), kind: SpanKind.INTERNAL, tree: parent.#origin.tree }
      : rootOrigin(introduction);
    this.context = this.#origin.context;
    if (introduction.meta?.kind === "server") this.#request = introduction.meta;
  }

  get isInRequest(): boolean {
    return this.#origin.tree.isInRequest;
  }

  /** The active context if the caller is in this task's body, where the user's own span may be open. */
  innermostContext(): Context {
    const active = context.active();
    return this.#owner && ownerOf(active) === this.#owner ? active : this.context;
  }

  /** Starts the span, unless it has started. */
  start(): Span {
    if (this.#owner) return this.#owner.span;
    const { title, kind: taskKind, type, time } = this.#introduction;
    const { links, tree } = this.#origin;
    const kind = this.isProducer ? SpanKind.PRODUCER : this.#origin.kind;
    const request = this.#request;
    // Given at the start, so that a sampler sees them.
    const attributes = {
      "tasklight.kind": taskKind ?? "task",
      ...(type === "queue" && { "tasklight.queued_ms": Math.max(0, Date.now() - time) }),
      ...(request && kind === SpanKind.SERVER && requestAttributes(request)),
    };
    const name = request ? requestName(request) : plainText(title);
    const span = this.#tracer.startSpan(name, { kind, links, attributes }, this.context);
    this.#owner = { span, tree };
    this.context = ownedBy(this.#owner, this.context);
    if (kind === SpanKind.SERVER) this.context = servedBy(span, this.context);
    if (span.isRecording()) this.#events = new EventBuffer(span);
    return span;
  }

  record(event: TaskEvent): void {
    if (!this.#events || (this.isProducer && event.type === "log")) return;
    if (event.type === "warn") this.#warnings++;
    if (event.type !== "update") this.#events.add(event);
    else {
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
    if (request || event.title !== this.#introduction.title) span.updateName(name);
    const dropped = events.write(failure?.error ? 1 : 0);
    span.setAttributes(outcomeAttributes(event, this.#warnings, dropped));
    if (request && this.#origin.kind === SpanKind.SERVER)
      span.setAttributes(requestAttributes(request, status));
    if (failure) recordFailure(span, failure);
    // Last, since a span that is full of attributes refuses new ones.
    span.setAttributes(fieldAttributes(this.#fields));
  }
}
