import { describeError } from "../../base/errors/describe.js";
import { cleanLine } from "../../base/text/clean.js";
import { screenFor } from "./terminal.js";

/** Prints a problem with the output itself, which must not fail the work. */
export function notice(problem: string, ...error: [] | [unknown]): void {
  const text = error.length > 0 ? `${problem}: ${describeError(error[0]).message}` : problem;
  printLine(`tasklight: ${text}`);
}

/** Prints a line on stderr that is meant for the program's own users, and so does not name Tasklight. */
export function printLine(text: string): void {
  screenFor(process.stderr).printNow(process.stderr, `${cleanLine(text, false)}\n`);
}
