import { describeError } from "../../base/errors/describe.js";
import { cleanLine } from "../../base/text/clean.js";
import { screenFor } from "./terminal.js";

/** Prints a problem with the output itself, which must not fail the work. */
export function notice(problem: string, ...error: [] | [unknown]): void {
  const text = error.length > 0 ? `${problem}: ${describeError(error[0]).message}` : problem;
  screenFor(process.stderr).printNow(process.stderr, `tasklight: ${cleanLine(text, false)}\n`);
}
