import { counted } from "../../base/text/units.js";
import type { RecordedEvent } from "../../events/decode.js";
import type { QueueEvent, StartEvent, TaskEvent } from "../../events/types.js";
import { runKey, type Stage } from "./runs.js";

/** How many events may wait for a `finish` that describes a lost start. */
const MAX_HELD = 100_000;

/** A task that the recording mentions but did not introduce. */
interface LostTask {
  id: number;
  /** The first event that mentions it: its own, or a child's. */
  first: RecordedEvent;
  /** Its own last event. With none, it may be a parent that was never part of the recording. */
  last?: TaskEvent;
}

/**
 * Restores the starts that the tail of a recording lacks. A task's `finish` gives its title, its parent and when
 * it began, so events are held from the first mention of such a task until all of them have finished.
 */
export function withLostStarts(onEvent: (recorded: RecordedEvent) => void): Stage {
  /** The ids of each run's open tasks. */
  const openByRun = new Map<string, Set<number>>();
  const lost = new Map<string, LostTask>();
  const held: RecordedEvent[] = [];
  let unfinished = 0;
  let count = 0;

  function add(recorded: RecordedEvent): void {
    const { event } = recorded;
    const open = openByRun.get(runKey(recorded)) ?? new Set();
    if (open.size === 0) openByRun.set(runKey(recorded), open);
    if (event.type === "queue" || event.type === "start") open.add(event.id);
    expect(recorded, event.id, open);
    if ("parentId" in event && event.parentId !== undefined) expect(recorded, event.parentId, open);
    if (event.type === "finish") open.delete(event.id);
    if (lost.size === 0) onEvent(recorded);
    else hold(recorded);
  }

  function expect(first: RecordedEvent, id: number, open: Set<number>): void {
    if (open.has(id) || lost.has(keyOf(first, id))) return;
    open.add(id);
    lost.set(keyOf(first, id), { id, first });
    unfinished++;
    count++;
  }

  function hold(recorded: RecordedEvent): void {
    const task = lost.get(keyOf(recorded, recorded.event.id));
    if (task && task.last?.type !== "finish") {
      task.last = recorded.event;
      if (task.last.type === "finish") unfinished--;
    }
    if (held.push(recorded) >= MAX_HELD || unfinished === 0) release([...lost.values()]);
  }

  function release(tasks: LostTask[]): void {
    lost.clear();
    unfinished = 0;
    // A parent's id is lower than its children's.
    for (const task of tasks.sort((a, b) => a.id - b.id))
      onEvent({ ...task.first, event: introductionOf(task) });
    for (const recorded of held.splice(0)) onEvent(recorded);
  }

  function end(): string | undefined {
    release([...lost.values()].filter(({ last }) => last));
    if (count === 0) return undefined;
    return `lacks the start of ${counted(count, "task")}, so earlier lines and tasks may be missing too`;
  }

  return { add, end };
}

function keyOf(recorded: RecordedEvent, id: number): string {
  return `${runKey(recorded)}:${id}`;
}

function introductionOf({ id, first, last }: LostTask): QueueEvent | StartEvent {
  if (last?.type !== "finish") return { type: "start", id, time: first.event.time, title: `Task ${id}` };
  const { title, parentId, time, elapsedMs, attempts } = last;
  const type = attempts === 0 && elapsedMs === 0 ? "queue" : "start";
  return { type, id, time: Math.max(0, Math.round(time - elapsedMs)), title, parentId };
}
