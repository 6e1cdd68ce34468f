import { statDescriptor } from "../../base/file-stats.js";
import { shared } from "../../base/shared.js";
import type { OutputStream, RunnerOptions } from "../../types/options.js";
import { Screen } from "./screen.js";
import { Suspension } from "./suspension.js";
import { isStandard } from "./write.js";

/** Every screen comes from one copy of the package, since they share the hooks on the process's streams. */
const terminal = shared("terminal", () => ({
  suspension: new Suspension(),
  screens: new WeakMap<OutputStream, Screen>(),
  Screen,
}));

/** The one owner of a stream that Tasklight writes to. */
export function screenFor(stream: OutputStream): Screen {
  const { screens, suspension, Screen } = terminal();
  const known = screens.get(stream);
  if (known) return known;
  const other = isStandard(stream) ? process[stream === process.stdout ? "stderr" : "stdout"] : undefined;
  const together = other !== undefined && standardStreamsMeet();
  const streams = together ? [stream, other] : [stream];
  const screen = new Screen(streams, suspension);
  if (other && !together) screen.neighbour = { stream: other, screen: () => screens.get(other) };
  for (const member of streams) screens.set(member, screen);
  return screen;
}

/** Gives a function that makes one value for each stream, whichever copy of the package asks. */
export function perStream<T>(name: string, create: (stream: OutputStream) => T): (stream: OutputStream) => T {
  const values = shared(name, () => new WeakMap<OutputStream, T>());
  return (stream) => {
    if (!values().has(stream)) values().set(stream, create(stream));
    return values().get(stream) as T;
  };
}

/** Stands for the place where tasks with these options are drawn. stdout and stderr are one place in a terminal. */
export function displayOf({ renderer, stream = process.stderr }: RunnerOptions): object {
  return renderer ?? screenFor(stream);
}

/** Gives `fn` the terminal, once earlier callers are done with it. When `revocation` aborts, the loan is over, whatever `fn` is doing. */
export function lendTerminal<T>(fn: () => T | PromiseLike<T>, revocation?: AbortSignal): Promise<T> {
  return terminal().suspension.run(fn, revocation);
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

/** Whether the running code has been lent the terminal. */
export function isBorrower(): boolean {
  return terminal().suspension.isBorrower();
}
