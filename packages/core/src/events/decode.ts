import { mergeFields, toCells } from "../base/text/format.js";
import { FORMAT_VERSION } from "./encode.js";
import type { ProcessExit, TaskEvent } from "./types.js";

/** Returns the value if it is of the right kind, else `undefined`. */
type Reader = (value: unknown, depth: number) => unknown;
/** The properties of one kind of object. */
type Shape = { name: string; isRequired: boolean; reader: Reader }[];

const MAX_ERROR_DEPTH = 32;
const LATEST_TIME = 8.64e15;

const text: Reader = (value) => (typeof value === "string" ? value : undefined);
const flag: Reader = (value) => (value === true ? true : undefined);
const yesOrNo: Reader = (value) => (typeof value === "boolean" ? value : undefined);
const number: Reader = (value) => (Number.isFinite(value) ? value : undefined);
const upTo =
  (most: number): Reader =>
  (value) =>
    typeof value === "number" && value >= 0 && value <= most ? value : undefined;
const amount = upTo(Number.MAX_VALUE);
const oneOf =
  (...choices: string[]): Reader =>
  (value) =>
    choices.find((choice) => choice === value);
const listOf =
  (item: Reader): Reader =>
  (value, depth) =>
    Array.isArray(value)
      ? value.map((each) => item(each, depth)).filter((each) => each !== undefined)
      : undefined;
const fields: Reader = (value) => (isRecord(value) ? mergeFields(undefined, value) : undefined);
const cells: Reader = (value) => (Array.isArray(value) ? toCells(value) : undefined);

const error: Reader = (value, depth) =>
  depth > MAX_ERROR_DEPTH ? undefined : read(value, errorShape, depth + 1);

/** A name that ends in `!` is required. */
function shapeOf(readers: Record<string, Reader>): Shape {
  return Object.entries(readers).map(([key, reader]) => ({
    name: key.replace("!", ""),
    isRequired: key.endsWith("!"),
    reader,
  }));
}

const errorShape = /* @__PURE__ */ shapeOf({
  "name!": text,
  "message!": text,
  stack: text,
  code: text,
  exitCode: number,
  repeated: flag,
  cause: error,
  errors: listOf(error),
});

const common = { "type!": text, "id!": number, "time!": upTo(LATEST_TIME) };
const introduction = {
  "title!": text,
  parentId: number,
  kind: oneOf("group"),
  service: flag,
  label: text,
  after: listOf(number),
  transient: flag,
  collapse: flag,
  remote: flag,
  meta: fields,
};

const properties: Record<TaskEvent["type"], Record<string, Reader>> = {
  queue: introduction,
  start: { ...introduction, unblockedBy: number },
  log: { "message!": text, printed: flag },
  warn: { "message!": text },
  stage: { "name!": text, current: number, total: number },
  progress: { fraction: upTo(1), done: amount, total: amount, unit: text, message: text },
  update: {
    title: text,
    status: text,
    fields,
    meta: fields,
    expectsMore: yesOrNo,
    waitingFor: text,
    unblockedBy: number,
    ready: text,
  },
  retry: { "attempt!": amount, attempts: amount, "delayMs!": amount, "error!": error },
  table: { table: number, "title!": text, "header!": cells, "rows!": listOf(cells) },
  finish: {
    "title!": text,
    parentId: number,
    "state!": oneOf("succeeded", "warned", "failed", "canceled", "skipped"),
    "elapsedMs!": amount,
    "attempts!": amount,
    message: text,
    error,
    hint: text,
    label: text,
    display: oneOf("hidden", "info"),
    allowed: flag,
    evidence: flag,
    resumed: flag,
  },
};

/** Each event's properties, after those that all have. */
const shapes = /* @__PURE__ */ new Map<unknown, Shape>(
  /* @__PURE__ */ Object.entries(properties).map(([type, own]) => [type, shapeOf({ ...common, ...own })]),
);

/** An event as it was recorded, with the run that its ids belong to. */
export interface RecordedEvent {
  /** The process that wrote it, or 0 if the line does not say. */
  pid: number;
  /** Tells apart runs that share a pid: threads, containers, reruns. Older recordings have none. */
  run?: string;
  /** On a top-level `finish`: the recording is of a whole process, and is complete only with its `exit` line. */
  continues?: true;
  /** Checked, and with only the properties that this release knows. */
  event: TaskEvent;
}

/**
 * Reads one line of the event format. Gives `undefined` for anything else: other output, a cut-off line,
 * an unknown type. Throws a `RangeError` for a newer major version.
 */
export function decodeEvent(line: string): RecordedEvent | undefined {
  if (!line.includes('"tasklight"')) return undefined;
  const record = parseRecord(line);
  if (typeof record?.tasklight !== "number") return undefined;
  if (Math.floor(record.tasklight) > FORMAT_VERSION) {
    throw new RangeError(
      `These events are in format ${record.tasklight}, but this Tasklight reads up to format ${FORMAT_VERSION}. Upgrade tasklight.`,
    );
  }
  const { type, pid, run, continues } = record;
  const shape = shapes.get(type);
  const event = shape && (read(record, shape) as TaskEvent | undefined);
  if (!event) return undefined;
  const recorded: RecordedEvent = { pid: typeof pid === "number" ? pid : 0, event };
  if (typeof run === "string") recorded.run = run;
  if (continues === true) recorded.continues = true;
  return recorded;
}

/** Reads the line that `encodeExit` wrote, once it has been parsed. */
export function decodeExit(record: Record<string, unknown>): ProcessExit | undefined {
  const shape = shapeOf({ "time!": upTo(LATEST_TIME), "status!": number, signal: text, error });
  return record.type === "exit" ? (read(record, shape) as ProcessExit | undefined) : undefined;
}

/** Whether `line` is a well-formed event of a type from a later release. */
export function isUnknownEvent(line: string): boolean {
  const type = parseRecord(line)?.type;
  return typeof type === "string" && /^[a-z][a-zA-Z]*$/.test(type) && !shapes.has(type);
}

export function parseRecord(json: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(json);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function read(value: unknown, shape: Shape, depth = 0): Record<string, unknown> | undefined {
  if (!isRecord(value)) return undefined;
  const result: Record<string, unknown> = {};
  for (const { name, isRequired, reader } of shape) {
    const item = reader(value[name], depth);
    if (item !== undefined) result[name] = item;
    else if (isRequired) return undefined;
  }
  return result;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
