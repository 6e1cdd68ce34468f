import type { RecordedEvent } from "../../events/decode.js";
import type { FinishEvent, QueueEvent, StartEvent } from "../../events/types.js";
import { runKey } from "./runs.js";

/** How many events may wait for a `finish` that describes a lost start. */
const MAX_HELD = 100_000;

/** A task that the recording mentions but did not introduce. */
interface LostTask {
  id: number;
  /** The first event that mentions it: its own, or a child's. */
  first: RecordedEvent;
  /** Whether it has events of its own. If not, it may be a parent that was never part of the recording. */
  hasOwnEvents?: boolean;
  finish?: FinishEvent;
}

/**
 * Restores the starts that the tail of a recording lacks. A task's `finish` gives its title, its parent and when
 * it began, so events are held from the first mention of such a task until all of them have finished.
 */
export class LostStarts {
  readonly #onEvent: (recorded: RecordedEvent) => void;
  /** The ids of each run's open tasks. */
  readonly #open = new Map<string, Set<number>>();
  readonly #lost = new Map<string, LostTask>();
  #held: RecordedEvent[] = [];
  #unfinished = 0;
  #count = 0;

  constructor(onEvent: (recorded: RecordedEvent) => void) {
    this.#onEvent = onEvent;
  }

  add(recorded: RecordedEvent): void {
    const { event } = recorded;
    const open = this.#open.get(runKey(recorded)) ?? new Set();
    if (open.size === 0) this.#open.set(runKey(recorded), open);
    if (event.type === "queue" || event.type === "start") open.add(event.id);
    this.#expect(recorded, event.id, open);
    if ("parentId" in event && event.parentId !== undefined) this.#expect(recorded, event.parentId, open);
    if (event.type === "finish") open.delete(event.id);
    if (this.#lost.size === 0) this.#onEvent(recorded);
    else this.#hold(recorded);
  }

  #hold(recorded: RecordedEvent): void {
    const { event } = recorded;
    const lost = this.#lost.get(keyOf(recorded, event.id));
    if (lost) lost.hasOwnEvents = true;
    if (event.type === "finish" && lost && !lost.finish) {
      lost.finish = event;
      this.#unfinished--;
    }
    this.#held.push(recorded);
    if (this.#unfinished === 0 || this.#held.length >= MAX_HELD) this.#release();
  }

  /** Passes on what is held. Returns a notice if any start was missing. */
  end(): string[] {
    for (const [key, { hasOwnEvents }] of this.#lost) if (!hasOwnEvents) this.#lost.delete(key);
    this.#release();
    if (this.#count === 0) return [];
    const tasks = this.#count === 1 ? "1 task" : `${this.#count} tasks`;
    return [`the recording lacks the start of ${tasks}, so earlier lines and tasks may be missing too`];
  }

  #expect(first: RecordedEvent, id: number, open: Set<number>): void {
    if (open.has(id)) return;
    open.add(id);
    const key = keyOf(first, id);
    if (this.#lost.has(key)) return;
    this.#lost.set(key, { id, first });
    this.#unfinished++;
    this.#count++;
  }

  #release(): void {
    const held = this.#held;
    this.#held = [];
    this.#unfinished = 0;
    for (const [key] of [...this.#lost].sort(([, a], [, b]) => a.id - b.id)) this.#introduce(key);
    for (const recorded of held) this.#onEvent(recorded);
  }

  #introduce(key: string): void {
    const lost = this.#lost.get(key);
    if (!lost) return;
    this.#lost.delete(key);
    const event = introductionOf(lost);
    if (event.parentId !== undefined) this.#introduce(keyOf(lost.first, event.parentId));
    this.#onEvent({ ...lost.first, event });
  }
}

function keyOf(recorded: RecordedEvent, id: number): string {
  return `${runKey(recorded)}:${id}`;
}

function introductionOf({ id, first, finish }: LostTask): QueueEvent | StartEvent {
  if (!finish) return { type: "start", id, time: first.event.time, title: `Task ${id}` };
  const { title, parentId, time, elapsedMs, attempts } = finish;
  return {
    type: attempts === 0 && elapsedMs === 0 ? "queue" : "start",
    id,
    time: Math.max(0, Math.round(time - elapsedMs)),
    title,
    ...(parentId !== undefined && { parentId }),
  };
}
