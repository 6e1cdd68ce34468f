import { peek } from "../base/values.js";

// Where a failure becomes an exit status. A signal sets none: the process dies by it. A crash gives 1, as in Node.

/** For a failure that has no promise to reject. A status that the program has set already stays. */
export function markProcessFailed(): void {
  process.exitCode ||= 1;
}

/** For the error that ended `main`. A status is one byte, and a failure must never come out as 0. */
export function setExitStatusFor(error: unknown): void {
  const code = peek(error, "exitCode");
  process.exitCode = typeof code === "number" && Number.isInteger(code) && code > 0 && code < 256 ? code : 1;
}
