import { cleanLine } from "../base/text/clean.js";
import type { Fields, FinishEvent, StartEvent, TaskEvent } from "../events/types.js";
import type { Plugin } from "../types/task.js";
import { GrowingFile } from "./growing-file.js";
import { resolvePath } from "./paths.js";

const HEADER = '{"displayTimeUnit":"ms","traceEvents":[';
const FOOTER = "\n]}\n";
const BATCH_SIZE = 65_536;

/** A row of the viewer. Times in this file are in microseconds. */
interface Lane {
  id: number;
  /** The time of its last event. */
  now: number;
}

interface Slice {
  start: number;
  lane: Lane;
  /** Whether a child has the lane under it. */
  isCovered: boolean;
  /** The parent whose lane it shares. */
  host: Slice | undefined;
  fields?: Fields | undefined;
}

/**
 * A plugin that writes Trace Event JSON, which Perfetto and chrome://tracing open. It replaces the file.
 *
 * @example
 * configure({ plugins: [traceFile("out/trace.json")] });
 */
export function traceFile(path: string): Plugin {
  const file = new TraceWriter(resolvePath(path));
  const slices = new Map<number, Slice>();
  const freeLanes: Lane[] = [];
  let lanes = 0;

  // Slices on one lane must nest, so a task that runs beside a sibling gets another.
  function begin({ id, parentId, time }: StartEvent): void {
    const parent = parentId === undefined ? undefined : slices.get(parentId);
    const host = parent?.isCovered === false ? parent : undefined;
    if (host) host.isCovered = true;
    const lane = host?.lane ?? freeLanes.pop() ?? { id: ++lanes, now: parent?.start ?? 0 };
    slices.set(id, { start: advance(lane, time * 1000), lane, isCovered: false, host });
  }

  function end({ start, lane, host, fields }: Slice, finish: FinishEvent): void {
    slices.delete(finish.id);
    if (host) host.isCovered = false;
    else freeLanes.push(lane);
    const dur = advance(lane, start + finish.elapsedMs * 1000) - start;
    file.add(finish.title, lane, start, { ph: "X", cat: "task", dur, args: argsOf(finish, fields) });
  }

  function handle(event: TaskEvent): void {
    if (event.type === "start") begin(event);
    const slice = slices.get(event.id);
    if (!slice) return;
    const mark = (name: string): void =>
      file.add(name, slice.lane, advance(slice.lane, event.time * 1000), {
        ph: "i",
        s: "t",
        cat: event.type,
      });
    if (event.type === "finish") end(slice, event);
    else if (event.type === "update") slice.fields = event.fields ?? slice.fields;
    else if (event.type === "stage") mark(event.name);
    else if (event.type === "warn") mark(event.message);
    else if (event.type === "retry") mark(`attempt ${event.attempt}`);
  }

  return { name: "traceFile", handle, flush: () => file.flush() };
}

/** A viewer nests slices by their times alone, so no two events of a lane get the same time or go backwards. */
function advance(lane: Lane, time: number): number {
  lane.now = Math.max(Math.round(time), lane.now + 1);
  return lane.now;
}

/** A field with the name of one of our own arguments is kept beside it, as `fields.state`. */
function argsOf({ state, attempts, error }: FinishEvent, fields: Fields = {}): object {
  const own = { state, attempts, error: error?.message };
  const renamed = Object.entries(fields).map(([name, value]) => [
    Object.hasOwn(own, name) ? `fields.${name}` : name,
    value,
  ]);
  return { ...Object.fromEntries(renamed), ...own };
}

/** Appends events in batches, and leaves the file as complete JSON after each. */
class TraceWriter {
  readonly #file: GrowingFile;
  #pending = "";

  constructor(path: string) {
    this.#file = new GrowingFile(path);
  }

  add(name: string, lane: Lane, ts: number, rest: object): void {
    const event = { name: cleanLine(name, false), pid: process.pid, tid: lane.id, ts, ...rest };
    this.#pending += `,\n${JSON.stringify(event)}`;
    if (this.#pending.length > BATCH_SIZE) this.#writePending();
  }

  flush(): void {
    try {
      this.#writePending();
    } finally {
      this.#file.settle();
    }
  }

  #writePending(): void {
    const events = this.#pending;
    this.#pending = "";
    if (events === "") return;
    const { size } = this.#file;
    if (size === 0) this.#file.write(`${HEADER}${events.slice(1)}${FOOTER}`, 0);
    else this.#file.write(`${events}${FOOTER}`, size - FOOTER.length);
  }
}
