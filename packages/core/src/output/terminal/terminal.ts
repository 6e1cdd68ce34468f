import { statDescriptor } from "../../base/file-stats.js";
import { shared } from "../../base/shared.js";
import type { OutputStream } from "../../types/options.js";
import { Screen } from "./screen.js";
import { Suspension } from "./suspension.js";
import { isStandard } from "./write.js";

/** The one owner of every stream that Tasklight writes to, whichever copy of the package asks. */
class Terminal {
  readonly suspension = new Suspension();
  readonly #screens = new WeakMap<OutputStream, Screen>();

  screenFor(stream: OutputStream): Screen {
    const known = this.#screens.get(stream);
    if (known) return known;
    const other = isStandard(stream) ? process[stream === process.stdout ? "stderr" : "stdout"] : undefined;
    const together = other !== undefined && standardStreamsMeet();
    const streams = together ? [stream, other] : [stream];
    const screen = new Screen(streams, this.suspension);
    if (other && !together) screen.neighbour = { stream: other, screen: () => this.#screens.get(other) };
    for (const member of streams) this.#screens.set(member, screen);
    return screen;
  }
}

const terminal = shared("terminal", () => new Terminal());

export function screenFor(stream: OutputStream): Screen {
  return terminal().screenFor(stream);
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
