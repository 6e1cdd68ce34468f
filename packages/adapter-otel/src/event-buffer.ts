import type { Attributes, Span } from "@opentelemetry/api";
import type { LogEvent, RetryEvent, StageEvent, TaskEvent, WarnEvent } from "tasklight";
import { errorType } from "./failure.js";
import { plainText } from "./text.js";

const DEFAULT_EVENT_LIMIT = 128;
/** Bounds memory where the SDK is set to keep any number of events. */
const MAX_EVENT_LIMIT = 10_000;

/** What the SDK's spans have beyond the API. Another implementation may have neither. */
type SdkSpan = Span & { events?: unknown[]; _spanLimits?: { eventCountLimit?: number } };

interface Entry {
  event: LogEvent | WarnEvent | StageEvent | RetryEvent;
  order: number;
  /** From the clock that times the span, so that no event falls outside it. */
  time: number;
}

/**
 * A full span drops its oldest event, whatever that is. So events wait here until the task ends, and then share
 * the room that is left: stages, retries and warnings first, and the newest log lines in the rest.
 */
export class EventBuffer {
  readonly #span: SdkSpan;
  readonly #limit: number;
  readonly #logs: Entry[] = [];
  readonly #warnings: Entry[] = [];
  readonly #milestones: Entry[] = [];
  #count = 0;

  constructor(span: SdkSpan) {
    this.#span = span;
    this.#limit = Math.min(span._spanLimits?.eventCountLimit ?? DEFAULT_EVENT_LIMIT, MAX_EVENT_LIMIT);
  }

  add(event: TaskEvent): void {
    if (event.type === "log") this.#keep(this.#logs, event);
    else if (event.type === "warn") this.#keep(this.#warnings, event);
    else if (event.type === "stage" || event.type === "retry") this.#keep(this.#milestones, event);
  }

  /** Adds the events to the span in order, leaving room for `reserved` more. Returns how many did not fit. */
  write(reserved: number): number {
    const room = Math.max(0, this.#limit - reserved - (this.#span.events?.length ?? 0));
    const milestones = newest(this.#milestones, Math.max(Math.ceil(room / 2), room - this.#warnings.length));
    const warnings = newest(this.#warnings, room - milestones.length);
    const logs = newest(this.#logs, room - milestones.length - warnings.length);
    const kept = [...milestones, ...warnings, ...logs].sort((a, b) => a.order - b.order);
    for (const { event, time } of kept) this.#span.addEvent(...spanEvent(event), time);
    return this.#count - kept.length;
  }

  #keep(lane: Entry[], event: Entry["event"]): void {
    lane.push({ event, order: this.#count++, time: performance.now() });
    if (lane.length > 2 * this.#limit) lane.splice(0, lane.length - this.#limit);
  }
}

function newest(lane: Entry[], count: number): Entry[] {
  return lane.slice(Math.max(0, lane.length - count));
}

function spanEvent(event: Entry["event"]): [name: string, attributes: Attributes] {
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
    case "retry": {
      const { attempt, delayMs, error } = event;
      return [
        "retry",
        { attempt, delay_ms: delayMs, "error.type": errorType(error), message: plainText(error.message) },
      ];
    }
  }
}
