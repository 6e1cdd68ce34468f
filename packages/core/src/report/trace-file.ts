import { cleanLine } from "../base/text/clean.js";
import { withoutSecrets } from "../events/text.js";
import type { Fields, FinishEvent, StartEvent, TaskEvent } from "../events/types.js";
import type { Plugin } from "../types/task.js";
import { ReportFile } from "./report-file.js";

/** How many finished tasks are remembered, for the arrows to jobs that come after them. */
const REMEMBERED = 50_000;
const BATCH_SIZE = 500;
const HEADER = '{"displayTimeUnit":"ms","traceEvents":[';
const FOOTER = "\n]}\n";

/** An event of the Trace Event Format. Only `name` and `args` hold the program's text. */
type TraceEvent = { ph: string; name: string; args?: Fields } & Record<string, unknown>;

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
  const file = new ReportFile(path, (line) =>
    line.replace(/^\{"ph".*\}/s, (json) => encode(JSON.parse(json))),
  );
  /** They become text only when they are written, so that a secret that is registered before then is masked. */
  const pending: TraceEvent[] = [];
  const slices = new Map<number, Slice>();
  const finished = new Map<number, Position>();
  const freeLanes: Lane[] = [];
  const freeServiceLanes: Lane[] = [];
  const counts = { lanes: 0, serviceLanes: 0, arrows: 0, batches: 0 };

  function addLane({ title, service }: StartEvent, now: number): Lane {
    const id = ++counts.lanes;
    if (id === 1) pending.push({ ph: "M", name: "process_name", tid: id, ts: 0, args: { name: title } });
    if (service) counts.serviceLanes++;
    const number = id - counts.serviceLanes;
    const name = service ? `Service ${counts.serviceLanes}` : number === 1 ? "Main" : `Parallel ${number}`;
    pending.push({ ph: "M", name: "thread_name", tid: id, ts: 0, args: { name } });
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
    const args = argsOf(finish, fields);
    pending.push({ ph: "X", name: finish.title, cat: "task", tid: lane.id, ts: start, dur, args });
    // Each end of an arrow binds to the innermost slice at its time. A slice's start is one that no child shares.
    for (const from of slice.dependencies) {
      const arrow = { name: "after", cat: "task", id: ++counts.arrows };
      pending.push({ ph: "s", ...arrow, tid: from.lane.id, ts: from.start });
      pending.push({ ph: "f", bp: "e", ...arrow, tid: lane.id, ts: start });
    }
    finished.set(finish.id, { start, lane });
    if (finished.size > 2 * REMEMBERED)
      for (const id of [...finished.keys()].slice(0, REMEMBERED)) finished.delete(id);
  }

  function mark({ lane }: Slice, { type, time }: TaskEvent, name: string): void {
    pending.push({ ph: "i", s: "t", name, cat: type, tid: lane.id, ts: advance(lane, time * 1000) });
  }

  function handle(event: TaskEvent): void {
    if (event.type === "start") begin(event);
    const slice = slices.get(event.id);
    if (!slice) return;
    if (event.type === "finish") end(slice, event);
    else if (event.type === "stage") mark(slice, event, event.name);
    else if (event.type === "warn") mark(slice, event, event.message);
    else if (event.type === "retry") mark(slice, event, `attempt ${event.attempt}`);
    else if (event.type === "update") {
      slice.fields = event.fields ?? slice.fields;
      if (event.ready !== undefined) mark(slice, event, "ready");
    }
    if (pending.length >= BATCH_SIZE) writePending();
  }

  /** Appends the events one a line, and leaves the file as complete JSON. */
  function writePending(): void {
    const events = pending.splice(0).map(encode).join(",\n");
    if (counts.batches > 0) file.write(`,\n${events}${FOOTER}`, FOOTER.length);
    else file.write(`${HEADER}\n${events}${FOOTER}`);
    counts.batches++;
  }

  function flush(): void {
    try {
      if (pending.length > 0) writePending();
    } finally {
      file.settle();
    }
  }

  return { name: "traceFile", handle, flush };
}

function encode({ ph, name, args, ...rest }: TraceEvent): string {
  const { fields } = withoutSecrets({ fields: args });
  const text = ph === "M" ? name : cleanLine(name, false);
  return JSON.stringify({ ph, name: text, pid: process.pid, ...rest, args: fields });
}

/** A viewer nests slices by their times alone, so no two events of a lane get the same time or go backwards. */
function advance(lane: Lane, time: number): number {
  lane.now = Math.max(Math.round(time), lane.now + 1);
  return lane.now;
}

/** A field with the name of one of our own arguments is kept beside it, as `fields.state`. */
function argsOf({ state, attempts, error }: FinishEvent, fields: Fields = {}): Fields {
  const own = { state, attempts, error: error?.message };
  const nameFor = (field: string): string => (Object.hasOwn(own, field) ? `fields.${field}` : field);
  const renamed = Object.entries(fields).map(([field, value]) => [nameFor(field), value]);
  return { ...Object.fromEntries(renamed), ...own };
}
