import type { RecordedEvent } from "../../events/decode.js";
import type { TaskEvent } from "../../events/types.js";
import { runKey } from "./runs.js";

/** One direction must lead by this many steps, so that a few lines that a log swapped do not decide it. */
const DECISIVE_LEAD = 8;
/** A recording that has shown no direction after this many events is read as it comes. */
const MAX_UNDECIDED = 100_000;
const MAX_REVERSED = 1_000_000;

const PHASES: Partial<Record<TaskEvent["type"], number>> = { queue: 0, start: 1, finish: 3 };
const RUNNING_PHASE = 2;

/**
 * Puts a recording that has its newest line first, as `journalctl -r` gives it, in order. Each two events of one
 * task are a step forward or back, and events are held until one direction has a clear lead.
 */
export class EventOrder {
  readonly #onEvent: (recorded: RecordedEvent, prefix: string) => void;
  readonly #lastOfTask = new Map<string, TaskEvent>();
  readonly #held: [RecordedEvent, prefix: string][] = [];
  #direction: "forward" | "reversed" | undefined;
  /** Steps forward, less steps back. */
  #lead = 0;
  #count = 0;
  /** A recording that begins with a start is passed on at once, since it may be a live stream. */
  #isStreaming = false;

  constructor(onEvent: (recorded: RecordedEvent, prefix: string) => void) {
    this.#onEvent = onEvent;
  }

  add(recorded: RecordedEvent, prefix: string): void {
    if (this.#count++ === 0) this.#isStreaming = phaseOf(recorded.event) < RUNNING_PHASE;
    if (!this.#direction) this.#noteStep(recorded);
    if (this.#isStreaming || this.#direction === "forward") this.#onEvent(recorded, prefix);
    else if (this.#held.push([recorded, prefix]) > MAX_REVERSED) this.#refuse();
  }

  /** Passes on what is held. */
  end(): void {
    if (!this.#direction) this.#decide();
    for (const held of this.#held.splice(0).reverse()) this.#onEvent(...held);
  }

  #noteStep(recorded: RecordedEvent): void {
    const { event } = recorded;
    const key = `${runKey(recorded)}:${event.id}`;
    const last = this.#lastOfTask.get(key);
    this.#lastOfTask.set(key, event);
    if (last) this.#lead += stepBetween(last, event);
    // A parent finishes after its children.
    const parentKey = `${runKey(recorded)}:${"parentId" in event && event.parentId}`;
    if (event.type === "finish" && this.#lastOfTask.get(parentKey)?.type === "finish") this.#lead--;
    if (Math.abs(this.#lead) >= DECISIVE_LEAD || this.#count >= MAX_UNDECIDED) this.#decide();
  }

  #decide(): void {
    this.#direction = this.#lead < 0 ? "reversed" : "forward";
    this.#lastOfTask.clear();
    if (this.#direction === "forward") for (const held of this.#held.splice(0)) this.#onEvent(...held);
    else if (this.#isStreaming) this.#refuse();
  }

  #refuse(): never {
    this.#held.length = 0;
    throw new Error("The recording has its newest line first. Reverse it, for example with tac.");
  }
}

/** 1 for forward, -1 for back, and 0 if the two events do not show it. */
function stepBetween(first: TaskEvent, second: TaskEvent): number {
  const byPhase = Math.sign(phaseOf(second) - phaseOf(first));
  const byTime = Math.sign(second.time - first.time);
  // They disagree if the clock stepped, or if another run uses the same id.
  return Math.sign(byPhase + byTime);
}

function phaseOf({ type }: TaskEvent): number {
  return PHASES[type] ?? RUNNING_PHASE;
}
