import type { LogEvent, ProgressEvent, StageEvent, TaskEvent, UpdateEvent, WarnEvent } from "tasklight";

/** As many lines as a failed task keeps on screen. */
const TAIL = 20;

interface Held {
  tail: (LogEvent | WarnEvent)[];
  lines: number;
  warnings: number;
  update?: UpdateEvent;
  stage?: StageEvent;
  progress?: ProgressEvent | undefined;
}

/** Stands in for a client that is behind: keeps each live task's newest state and lines, and counts the rest. */
export class Thinner {
  readonly #held = new Map<number, Held>();
  readonly #send: (event: TaskEvent) => void;

  constructor(send: (event: TaskEvent) => void) {
    this.#send = send;
  }

  /** Holds the event if it can be thinned, and otherwise sends it. */
  take(event: TaskEvent): void {
    if (event.type === "log" || event.type === "warn") {
      const held = this.#heldFor(event.id);
      held.lines++;
      if (event.type === "warn") held.warnings++;
      if (held.tail.push(event) > TAIL) held.tail.shift();
    } else if (event.type === "update") {
      const held = this.#heldFor(event.id);
      held.update = { ...held.update, ...event };
    } else if (event.type === "stage")
      Object.assign(this.#heldFor(event.id), { stage: event, progress: undefined });
    else if (event.type === "progress") this.#heldFor(event.id).progress = event;
    else {
      // Only a failure's lines are worth adding to the backlog.
      if (event.type === "finish") this.#release(event.id, event.time, event.state === "failed");
      this.#send(event);
    }
  }

  releaseAll(): void {
    for (const id of this.#held.keys()) this.#release(id, Date.now(), true);
  }

  #heldFor(id: number): Held {
    const held = this.#held.get(id) ?? { tail: [], lines: 0, warnings: 0 };
    this.#held.set(id, held);
    return held;
  }

  #release(id: number, time: number, withLogs: boolean): void {
    const held = this.#held.get(id);
    if (!held) return;
    this.#held.delete(id);
    const kept = withLogs ? held.tail : held.tail.filter(({ type }) => type === "warn");
    const lost = held.lines - kept.length;
    if (lost > 0) {
      const lostWarnings = held.warnings > kept.filter(({ type }) => type === "warn").length;
      const message = `[${lost} ${lost === 1 ? "line" : "lines"} left out: the connection is too slow]`;
      this.#send({ type: lostWarnings ? "warn" : "log", id, time: kept[0]?.time ?? time, message });
    }
    for (const event of [...kept, held.update, held.stage, held.progress]) if (event) this.#send(event);
  }
}
