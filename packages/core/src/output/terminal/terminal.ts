import { describeError } from "../../base/errors/describe.js";
import { isPipe, statDescriptor } from "../../base/file-stats.js";
import { shared } from "../../base/shared.js";
import { cleanLine } from "../../base/text/clean.js";
import type { OutputStream, RunnerOptions } from "../../types/options.js";
import { Screen } from "./screen.js";
import { isStandard } from "./streams.js";

const screens = shared("screens", () => new WeakMap<OutputStream, Screen>());

/** The one owner of a stream that Tasklight writes to. */
export function screenFor(stream: OutputStream): Screen {
  const known = screens().get(stream);
  if (known) return known;
  const other = isStandard(stream) ? process[stream === process.stdout ? "stderr" : "stdout"] : undefined;
  const streams = other && standardStreamsMeet() ? [stream, other] : [stream];
  const screen = new Screen(streams);
  for (const member of streams) screens().set(member, screen);
  // Made now, so that both come from one copy of the package. They share the hooks on the two streams.
  if (other && streams.length === 1)
    screen.neighbour = { screen: screenFor(other), stream: other, isPipe: isPipe(other.fd) };
  return screen;
}

/** Whether stdout and stderr lead to the same place, as in a terminal or after `2>&1`. */
function standardStreamsMeet(): boolean {
  if (process.stdout.isTTY || process.stderr.isTTY) return process.stdout.isTTY === process.stderr.isTTY;
  try {
    const [out, error] = [1, 2].map(statDescriptor);
    return out?.ino !== 0n && out?.ino === error?.ino && out?.dev === error?.dev;
  } catch {
    return false;
  }
}

/** Stands for the place where tasks with these options are drawn. stdout and stderr are one place in a terminal. */
export function displayOf({ renderer, stream = process.stderr }: RunnerOptions): object {
  return renderer ?? screenFor(stream);
}

/** Prints a problem with the output itself, which must not fail the work. */
export function notice(problem: string, ...error: [] | [unknown]): void {
  const text = error.length > 0 ? `${problem}: ${describeError(error[0]).message}` : problem;
  printLine(`tasklight: ${text}`);
}

/** Prints a line on stderr that is meant for the program's own users, and so does not name Tasklight. */
export function printLine(text: string): void {
  screenFor(process.stderr).printNow(process.stderr, `${cleanLine(text, false)}\n`);
}
