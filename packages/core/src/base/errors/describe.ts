import { clipLines } from "../text/clean.js";
import { toList, toText } from "../text/format.js";
import { mask } from "../text/mask.js";
import { isObject, peek } from "../values.js";
import type { ErrorInfo } from "./error-info.js";

const MAX_DEPTH = 20;
const MAX_ERRORS = 200;
const BUILT_IN_NAME = /^(?:Object|(?:Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error)?$/;

/** Turns anything that can be thrown into plain data, and lists the values in its cause tree in `met`. */
export function describeError(
  thrown: unknown,
  isRepeated?: (value: unknown) => boolean,
  met: unknown[] = [],
): ErrorInfo {
  function describe(value: unknown, ancestors: unknown[]): ErrorInfo {
    if (ancestors.includes(value)) return { name: "Error", message: "[circular]" };
    if (ancestors.length > MAX_DEPTH) return { name: "Error", message: "[more causes]" };
    met.push(value);
    const info = describeOne(value);
    const describeCause = (cause: unknown): ErrorInfo => describe(cause, [...ancestors, value]);
    const members = memberErrors(value);
    const room = Math.max(0, MAX_ERRORS - met.length);
    if (members.length > 0) info.errors = members.slice(0, room).map(describeCause);
    const left = members.length - room;
    if (left > 0) info.errors?.push({ name: "Error", message: `[${left} more error${left > 1 ? "s" : ""}]` });
    const cause = peek(value, "cause");
    if (cause !== undefined && !members.includes(cause)) info.cause = describeCause(cause);
    // A group's error adds nothing once each of its jobs has shown its own.
    if (isRepeated && (isRepeated(value) || (info.name === "GroupError" && members.every(isRepeated))))
      info.repeated = true;
    return info;
  }
  return describe(thrown, []);
}

/** An error and its causes as plain text, one a line. */
export function errorText({ name, message, cause, errors = [] }: ErrorInfo): string {
  const causes = [...errors.map(errorText), ...(cause ? [`caused by: ${errorText(cause)}`] : [])];
  return [message || name, ...causes].join("\n").replaceAll("\n", "\n  ");
}

/** An `Error` with the name, message, code and causes that were recorded. */
export function reviveError({ name, message, stack, code, exitCode, cause, errors }: ErrorInfo): Error {
  const options = cause && { cause: reviveError(cause) };
  const error = errors
    ? new AggregateError(errors.map(reviveError), message, options)
    : new Error(message, options);
  error.name = name;
  if (stack !== undefined) error.stack = stack;
  return Object.assign(error, code === undefined ? {} : { code }, exitCode === undefined ? {} : { exitCode });
}

/** The end of a `GroupError`'s message, for programs that log nothing but the message. */
export function firstCause({ name, message }: ErrorInfo, count: number): string {
  return ` (${count === 1 ? "" : "first: "}${message.trim().split("\n", 1)[0] || name})`;
}

/** The message for where the errors of the jobs are printed too, so that the first is not there twice. */
export function messageWithoutCause({ name, message, errors = [] }: ErrorInfo): string {
  const cause = name === "GroupError" && errors[0] && firstCause(errors[0], errors.length);
  return cause && message.endsWith(cause) ? message.slice(0, -cause.length) : message;
}

function describeOne(value: unknown): ErrorInfo {
  const [name, message, stack, code, exitCode] = ["name", "message", "stack", "code", "exitCode"].map((key) =>
    peek(value, key),
  );
  const info: ErrorInfo = {
    name: typeof name === "string" && name ? kept(name) : "Error",
    message: kept(typeof message === "string" ? message : toText(value)),
  };
  const className = typeof stack === "string" && peek(peek(value, "constructor"), "name");
  if (typeof className === "string" && BUILT_IN_NAME.test(info.name) && !BUILT_IN_NAME.test(className))
    info.className = kept(className);
  if (typeof stack === "string") info.stack = kept(stack);
  if (typeof code === "string") info.code = kept(code);
  if (Number.isInteger(exitCode)) info.exitCode = exitCode as number;
  return info;
}

/** Masked here too, since adapters send errors on outside of events. */
function kept(text: string): string {
  return clipLines(mask(text));
}

function memberErrors(value: unknown): unknown[] {
  const errors = peek(value, "errors");
  // What `using` throws when disposal fails too: first the error of the block, then that of the disposal.
  if (peek(value, "name") === "SuppressedError" && errors === undefined)
    return [peek(value, "suppressed"), peek(value, "error")];
  // Not `Array.isArray`, which throws for a revoked proxy.
  return isObject(errors) && typeof peek(errors, "length") === "number" ? toList(errors) : [];
}
