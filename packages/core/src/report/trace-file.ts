import type { Fields, FinishEvent, StartEvent, TaskEvent } from "../events/types.js";
import type { Plugin } from "../types/task.js";
import { TraceWriter } from "./trace-writer.js";

/** How many finished tasks are remembered, for the arrows to jobs that come after them. */
const REMEMBERED = 50_000;

/** A row of the viewer. Times in this file are in microseconds. */
interface Lane {
  id: number;
  /** The time of its last event. */
  now: number;
  /** The list that it goes back to when its task ends. */
  freeList: Lane[];
}

interface Position {
  start: number;
  lane: Lane;
}

/** A running task's box in the viewer. */
interface Slice extends Position {
  /** Whether a child is using its lane. */
  hasChildOnLane: boolean;
  /** Its parent, if it is on the parent's lane. */
  outer: Slice | undefined;
  dependencies: Position[];
  fields?: Fields | undefined;
}

/**
 * A plugin that writes Trace Event JSON, which Perfetto and chrome://tracing open. Parallel tasks get lanes of their
 * own, and an arrow leads to each job from those that it comes `after`. It replaces the file.
 *
 * @example
 * configure({ plugins: [traceFile("out/trace.json")] });
 */
export function traceFile(path: string): Plugin {
  const file = new TraceWriter(path);
  const slices = new Map<number, Slice>();
  const finished = new Map<number, Position>();
  const freeLanes: Lane[] = [];
  const freeServiceLanes: Lane[] = [];
  const counts = { lanes: 0, serviceLanes: 0, arrows: 0 };

  function addLane({ title, service }: StartEvent, now: number): Lane {
    const id = ++counts.lanes;
    if (id === 1) file.add({ ph: "M", name: "process_name", tid: id, ts: 0, args: { name: title } });
    if (service) counts.serviceLanes++;
    const number = id - counts.serviceLanes;
    const name = service ? `Service ${counts.serviceLanes}` : number === 1 ? "Main" : `Parallel ${number}`;
    file.add({ ph: "M", name: "thread_name", tid: id, ts: 0, args: { name } });
    return { id, now, freeList: service ? freeServiceLanes : freeLanes };
  }

  // Slices on one lane must nest, so a task that runs beside a sibling gets another. A service always will.
  function begin(event: StartEvent): void {
    const { id, parentId, time, service, after = [] } = event;
    const parent = parentId === undefined ? undefined : slices.get(parentId);
    const outer = parent?.hasChildOnLane === false && !service ? parent : undefined;
    if (outer) outer.hasChildOnLane = true;
    const lane =
      outer?.lane ?? (service ? freeServiceLanes : freeLanes).pop() ?? addLane(event, parent?.start ?? 0);
    const dependencies = after.flatMap((dependency) => finished.get(dependency) ?? []);
    slices.set(id, { start: advance(lane, time * 1000), lane, hasChildOnLane: false, outer, dependencies });
  }

  function end(slice: Slice, finish: FinishEvent): void {
    const { start, lane, outer, fields } = slice;
    slices.delete(finish.id);
    if (outer) outer.hasChildOnLane = false;
    else lane.freeList.push(lane);
    const dur = advance(lane, start + finish.elapsedMs * 1000) - start;
    file.add({
      ph: "X",
      name: finish.title,
      cat: "task",
      tid: lane.id,
      ts: start,
      dur,
      args: argsOf(finish, fields),
    });
    for (const dependency of slice.dependencies) addArrow(dependency, slice);
    finished.set(finish.id, { start, lane });
    if (finished.size > 2 * REMEMBERED)
      for (const id of [...finished.keys()].slice(0, REMEMBERED)) finished.delete(id);
  }

  /** Each end of an arrow binds to the innermost slice at its time. A slice's start is one that no child shares. */
  function addArrow(from: Position, to: Position): void {
    const arrow = { name: "after", cat: "task", id: ++counts.arrows };
    file.add({ ph: "s", ...arrow, tid: from.lane.id, ts: from.start });
    file.add({ ph: "f", bp: "e", ...arrow, tid: to.lane.id, ts: to.start });
  }

  function handle(event: TaskEvent): void {
    if (event.type === "start") begin(event);
    const slice = slices.get(event.id);
    if (!slice) return;
    const mark = (name: string): void =>
      file.add({
        ph: "i",
        s: "t",
        name,
        cat: event.type,
        tid: slice.lane.id,
        ts: advance(slice.lane, event.time * 1000),
      });
    if (event.type === "finish") end(slice, event);
    else if (event.type === "stage") mark(event.name);
    else if (event.type === "warn") mark(event.message);
    else if (event.type === "retry") mark(`attempt ${event.attempt}`);
    else if (event.type === "update") {
      slice.fields = event.fields ?? slice.fields;
      if (event.ready !== undefined) mark("ready");
    }
  }

  return { name: "traceFile", handle, flush: () => file.flush() };
}

/** A viewer nests slices by their times alone, so no two events of a lane get the same time or go backwards. */
function advance(lane: Lane, time: number): number {
  lane.now = Math.max(Math.round(time), lane.now + 1);
  return lane.now;
}

/** A field with the name of one of our own arguments is kept beside it, as `fields.state`. */
function argsOf({ state, attempts, error }: FinishEvent, fields: Fields = {}): Fields {
  const own = { state, attempts, error: error?.message };
  const renamed = Object.entries(fields).map(([name, value]) => [
    Object.hasOwn(own, name) ? `fields.${name}` : name,
    value,
  ]);
  return { ...Object.fromEntries(renamed), ...own };
}
