import { builtin } from "../base/builtin.js";
import { check } from "../base/check.js";
import { cleanLine } from "../base/text/clean.js";
import type { FinishEvent, StartEvent, TaskEvent } from "../events/types.js";
import type { Plugin } from "../types/task.js";

const HEADER = '{"displayTimeUnit":"ms","traceEvents":[';
const FOOTER = "\n]}\n";
const BATCH_SIZE = 65_536;

interface Slice {
  start: number;
  lane: number;
  /** Whether a child has the lane under it. */
  isCovered: boolean;
  /** The parent whose lane it shares. */
  host: Slice | undefined;
  fields?: object;
}

/** A plugin that writes Trace Event JSON, which Perfetto and chrome://tracing open. It replaces the file. */
export function traceFile(path: string): Plugin {
  check("a path", (value) => typeof value === "string" && value !== "")(path, "path");
  const file = new TraceWriter(builtin("node:path").resolve(path));
  const slices = new Map<number, Slice>();
  const freeLanes: number[] = [];
  let lanes = 0;

  // Slices on one lane must nest, so a task that runs beside a sibling gets another.
  function begin({ id, parentId, time }: StartEvent): void {
    const parent = parentId === undefined ? undefined : slices.get(parentId);
    const host = parent?.isCovered === false ? parent : undefined;
    if (host) host.isCovered = true;
    slices.set(id, { start: time, lane: host?.lane ?? freeLanes.pop() ?? ++lanes, isCovered: false, host });
  }

  function end(slice: Slice, { id, title, time, state, attempts, error }: FinishEvent): void {
    slices.delete(id);
    if (slice.host) slice.host.isCovered = false;
    else freeLanes.push(slice.lane);
    const args = { ...slice.fields, state, attempts, error: error?.message };
    file.add(title, slice.lane, slice.start, {
      ph: "X",
      cat: "task",
      dur: Math.max(0, time - slice.start) * 1000,
      args,
    });
  }

  function handle(event: TaskEvent): void {
    if (event.type === "start") begin(event);
    const slice = slices.get(event.id);
    if (!slice) return;
    const mark = (name: string): void =>
      file.add(name, slice.lane, event.time, { ph: "i", s: "t", cat: event.type });
    if (event.type === "finish") end(slice, event);
    else if (event.type === "update") slice.fields = event.fields ?? slice.fields;
    else if (event.type === "stage") mark(event.name);
    else if (event.type === "warn") mark(event.message);
    else if (event.type === "retry") mark(`attempt ${event.attempt}`);
  }

  return { name: "traceFile", handle, flush: () => file.flush() };
}

/** Appends events in batches, and leaves the file as complete JSON after each. */
class TraceWriter {
  readonly #path: string;
  #pending = "";
  #count = 0;
  /** Where the footer begins. */
  #position = 0;

  constructor(path: string) {
    this.#path = path;
  }

  add(name: string, lane: number, time: number, rest: object): void {
    const event = { name: cleanLine(name, false), pid: process.pid, tid: lane, ts: time * 1000, ...rest };
    this.#pending += `${this.#count++ === 0 ? "" : ","}\n${JSON.stringify(event)}`;
    if (this.#pending.length > BATCH_SIZE) this.flush();
  }

  flush(): void {
    const fs = builtin("node:fs");
    const isNew = this.#position === 0;
    const text = (isNew ? HEADER : "") + this.#pending;
    this.#pending = "";
    if (text === "") return;
    if (isNew) fs.mkdirSync(builtin("node:path").dirname(this.#path), { recursive: true });
    else fs.truncateSync(this.#path, this.#position);
    fs.writeFileSync(this.#path, text + FOOTER, { flag: isNew ? "w" : "a" });
    this.#position += Buffer.byteLength(text);
  }
}
