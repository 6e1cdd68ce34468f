import type { ErrorInfo } from "./error-info.js";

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
