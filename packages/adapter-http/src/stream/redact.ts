import { stripVTControlCharacters } from "node:util";
import type { ErrorInfo, TaskEvent } from "tasklight";

// A V8 frame, also as `inspect` quotes one inside an object.
const FRAME_START = /^[\s'"]*\sat /;
const FRAME_END = /(:\d+:\d+\)?|<anonymous>\)?|\(native\)|\(index \d+\))(\\n)?['"]?( \{| \+|,)?\s*$/;
const CLOCK_TIME = /[\sT]\d\d?:\d\d:\d\d\s*$/;

const IN_EVERY_EVENT = new Set(["type", "id", "time"]);

/** The event as a client may see it, with no stacks and no `meta`, or nothing if that is all it held. */
export function redact(event: TaskEvent): TaskEvent | undefined {
  const { meta, error, ...rest } = event as TaskEvent & { meta?: unknown; error?: ErrorInfo };
  const safe = { ...withoutFrames(rest), ...(error && { error: errorWithoutStack(error) }) } as TaskEvent;
  if (safe.type === "update" && Object.keys(safe).every((key) => IN_EVERY_EVENT.has(key))) return undefined;
  // A child process's stack arrives one line an event.
  if ((safe.type === "log" || safe.type === "warn") && safe.message === "") {
    return (event as typeof safe).message === "" ? safe : undefined;
  }
  return safe;
}

export function errorWithoutStack({ stack, cause, errors, ...rest }: ErrorInfo): ErrorInfo {
  return {
    ...withoutFrames(rest),
    ...(cause && { cause: errorWithoutStack(cause) }),
    ...(errors && { errors: errors.map(errorWithoutStack) }),
  };
}

/** Stacks also travel as text: `task.log(error)` prints one, and so does a failed command's message. */
function withoutFrames<T>(value: T): T {
  if (typeof value === "string") {
    if (!value.includes("at ")) return value;
    const lines = value.split("\n");
    return lines.filter((line) => !isFrame(stripVTControlCharacters(line))).join("\n") as T;
  }
  if (Array.isArray(value)) return value.map(withoutFrames) as T;
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withoutFrames(item)])) as T;
}

function isFrame(line: string): boolean {
  return FRAME_START.test(line) && FRAME_END.test(line) && !CLOCK_TIME.test(line);
}
