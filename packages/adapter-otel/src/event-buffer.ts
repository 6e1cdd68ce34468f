import type { Attributes, Span } from "@opentelemetry/api";
import type { LogEvent, RetryEvent, StageEvent, TaskEvent, UpdateEvent, WarnEvent } from "tasklight";
import { errorMessage, errorType } from "./failure.js";
import { plainText } from "./text.js";

const DEFAULT_EVENT_LIMIT = 128;
/** Bounds memory where the SDK is set to keep any number of events. */
const MAX_EVENT_LIMIT = 10_000;

/** What the SDK's spans have beyond the API. Another implementation may have neither. */
type SdkSpan = Span & { events?: unknown[]; _spanLimits?: { eventCountLimit?: number } };

interface HeldEvent {
  event: LogEvent | WarnEvent | StageEvent | RetryEvent | UpdateEvent;
  order: number;
  /** From the clock that times the span, so that no event falls outside it. */
  time: number;
}

/**
 * A full span drops its oldest event, whatever that is. So events wait here until the task ends, and then share
 * the room that is left: milestones and warnings first, and the newest log lines in the rest.
 */
export class EventBuffer {
  readonly #span: SdkSpan;
  readonly #limit: number;
  readonly #logs: HeldEvent[] = [];
  readonly #warnings: HeldEvent[] = [];
  readonly #milestones: HeldEvent[] = [];
  #count = 0;

  constructor(span: SdkSpan) {
    this.#span = span;
    this.#limit = Math.min(span._spanLimits?.eventCountLimit ?? DEFAULT_EVENT_LIMIT, MAX_EVENT_LIMIT);
  }

  add(event: TaskEvent): void {
    if (event.type === "log") this.#keep(this.#logs, event);
    else if (event.type === "warn") this.#keep(this.#warnings, event);
    else if (isMilestone(event)) this.#keep(this.#milestones, event);
  }

  /** Adds the events to the span in order, leaving room for `reserved` more. Those that do not fit are counted. */
  write(reserved: number): void {
    const room = Math.max(0, this.#limit - reserved - (this.#span.events?.length ?? 0));
    const milestones = newest(this.#milestones, Math.max(Math.ceil(room / 2), room - this.#warnings.length));
    const warnings = newest(this.#warnings, room - milestones.length);
    const logs = newest(this.#logs, room - milestones.length - warnings.length);
    const kept = [...milestones, ...warnings, ...logs].sort((a, b) => a.order - b.order);
    for (const { event, time } of kept) this.#span.addEvent(...spanEvent(event), time);
    if (kept.length < this.#count)
      this.#span.setAttribute("tasklight.dropped_events", this.#count - kept.length);
  }

  #keep(list: HeldEvent[], event: HeldEvent["event"]): void {
    list.push({ event, order: this.#count++, time: performance.now() });
    if (list.length > 2 * this.#limit) list.splice(0, list.length - this.#limit);
  }
}

/** A stage, a retry, the start of a wait for a limit, or a service becoming ready. */
function isMilestone(event: TaskEvent): event is StageEvent | RetryEvent | UpdateEvent {
  if (event.type === "update") return Boolean(event.waitingFor) || event.ready !== undefined;
  return event.type === "stage" || event.type === "retry";
}

function newest(list: HeldEvent[], count: number): HeldEvent[] {
  return list.slice(Math.max(0, list.length - count));
}

function spanEvent(event: HeldEvent["event"]): [name: string, attributes: Attributes] {
  switch (event.type) {
    case "log":
      return ["log", { message: plainText(event.message) }];
    case "warn":
      return ["warning", { message: plainText(event.message), warning: true }];
    case "stage": {
      const { name, current, total } = event;
      const position = { ...(current !== undefined && { current }), ...(total !== undefined && { total }) };
      return ["stage", { name: plainText(name), ...position }];
    }
    case "update":
      if (event.waitingFor) return ["wait", { limit: plainText(event.waitingFor) }];
      return ["ready", event.ready ? { message: plainText(event.ready) } : {}];
    case "retry": {
      const { attempt, delayMs, error } = event;
      return [
        "retry",
        { attempt, delay_ms: delayMs, "error.type": errorType(error), message: errorMessage(error) },
      ];
    }
  }
}
