export function namedError(name: string, message: string, options?: ErrorOptions): Error {
  const error = new Error(message, options);
  error.name = name;
  return error;
}

export const DEFAULT_ABORT_MESSAGE = "This operation was aborted";

/** The code of the reason with which an exit cancels tasks, if a function of one was still running. */
export const CUT_SHORT = "ERR_EXITED_IN_TASK";

export function abortError(message = DEFAULT_ABORT_MESSAGE): Error {
  return Object.assign(namedError("AbortError", message), { code: "ABORT_ERR" });
}

/** For what still waits when the event loop has run empty. */
export function stalledError(
  subject: string,
  why = "it awaits a promise that nothing is left to settle",
): Error {
  return namedError("StalledError", `${subject} stalled: ${why}`);
}
