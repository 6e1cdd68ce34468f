import { statDescriptor } from "../base/file-stats.js";
import { isPipe } from "../base/pipes.js";

/** Holds the mark that a child process puts before each event, so that its parent can tell them from output. */
export const NEST_VARIABLE = "TASKLIGHT_NEST";

/** The mark, if a parent asked for events and stderr may still lead to it. */
export function nestMark(): string | undefined {
  const mark = process.env[NEST_VARIABLE];
  if (!mark || !isPipe(process.stderr)) return undefined;
  // A parent that cannot take events out of stdout names the one pipe that is safe, by the mark and its inode.
  const only = process.env.TASKLIGHT_NEST_PIPE;
  return !only?.startsWith(mark) || only === mark + statDescriptor(2).ino ? mark : undefined;
}
