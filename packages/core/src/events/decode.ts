import { mergeFields, toCells } from "../base/text/format.js";
import { FORMAT_VERSION } from "./encode.js";
import type { ErrorInfo, TaskEvent } from "./types.js";

/** Returns the value if it is of the right kind, else `undefined`. */
type Reader = (value: unknown) => unknown;
/** The properties of one event type. A name that ends in `!` is required. */
type Shape = Record<string, Reader>;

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
  (value) =>
    Array.isArray(value) ? value.map((each) => item(each)).filter((each) => each !== undefined) : undefined;
const fields: Reader = (value) => (isRecord(value) ? mergeFields(undefined, value) : undefined);
const cells: Reader = (value) => (Array.isArray(value) ? toCells(value) : undefined);

function error(value: unknown, depth = 0): ErrorInfo | undefined {
  if (depth > MAX_ERROR_DEPTH) return undefined;
  const inner: Reader = (each) => error(each, depth + 1);
  const shape = {
    "name!": text,
    "message!": text,
    stack: text,
    code: text,
    exitCode: number,
    repeated: flag,
  };
  return read(value, { ...shape, cause: inner, errors: listOf(inner) }) as ErrorInfo | undefined;
}

const introduction: Shape = {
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

const shapes: Record<TaskEvent["type"], Shape> = {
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

/** An event as it was recorded, with the run that its ids belong to. */
export interface RecordedEvent {
  /** The process that wrote it, or 0 if the line does not say. */
  pid: number;
  /** Tells apart runs that share a pid: threads, containers, reruns. Older recordings have none. */
  run?: string;
  /** Checked, and with only the properties that this release knows. */
  event: TaskEvent;
}

/**
 * Reads one line of the event format. Gives `undefined` for anything else: other output, a cut-off line,
 * an unknown type. Throws a `RangeError` for a newer major version.
 */
export function decodeEvent(line: string): RecordedEvent | undefined {
  if (!line.includes('"tasklight"')) return undefined;
  let record: unknown;
  try {
    record = JSON.parse(line);
  } catch {
    return undefined;
  }
  if (!isRecord(record) || typeof record.tasklight !== "number") return undefined;
  if (Math.floor(record.tasklight) > FORMAT_VERSION) {
    throw new RangeError(
      `These events are in format ${record.tasklight}, but this Tasklight reads up to format ${FORMAT_VERSION}. Upgrade tasklight.`,
    );
  }
  const { type, pid, run } = record;
  if (typeof type !== "string" || !Object.hasOwn(shapes, type)) return undefined;
  const event = read(record, {
    "type!": text,
    "id!": number,
    "time!": upTo(LATEST_TIME),
    ...shapes[type as TaskEvent["type"]],
  });
  if (!event) return undefined;
  const source = { pid: typeof pid === "number" ? pid : 0, ...(typeof run === "string" && { run }) };
  return { ...source, event: event as unknown as TaskEvent };
}

/** Whether `line` is a well-formed event of a type from a later release. */
export function isUnknownEvent(line: string): boolean {
  try {
    const { type } = JSON.parse(line);
    return typeof type === "string" && /^[a-z][a-zA-Z]*$/.test(type) && !Object.hasOwn(shapes, type);
  } catch {
    return false;
  }
}

function read(value: unknown, shape: Shape): Record<string, unknown> | undefined {
  if (!isRecord(value)) return undefined;
  const result: Record<string, unknown> = {};
  for (const key in shape) {
    const isRequired = key.endsWith("!");
    const name = isRequired ? key.slice(0, -1) : key;
    const item = shape[key]?.(value[name]);
    if (item !== undefined) result[name] = item;
    else if (isRequired) return undefined;
  }
  return result;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
