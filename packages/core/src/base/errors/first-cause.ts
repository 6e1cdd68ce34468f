import type { ErrorInfo } from "./error-info.js";

/** The end of a `GroupError`'s message, for programs that log nothing but the message. */
export function firstCause({ name, message }: ErrorInfo, count: number): string {
  return ` (${count === 1 ? "" : "first: "}${message.trim().split("\n", 1)[0] || name})`;
}

/** The message for where the errors of the jobs are printed too, so that the first is not there twice. */
export function messageWithoutCause({ name, message, errors = [] }: ErrorInfo): string {
  const cause = name === "GroupError" && errors[0] && firstCause(errors[0], errors.length);
  return cause && message.endsWith(cause) ? message.slice(0, -cause.length) : message;
}
