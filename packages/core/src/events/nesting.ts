import { isPipe } from "../base/pipes.js";

/** Holds the mark that a child process puts before each event, so that its parent can tell them from output. */
export const NEST_VARIABLE = "TASKLIGHT_NEST";

/** The mark, if a parent asked for events and stderr may still lead to it. */
export function nestMark(): string | undefined {
  const mark = process.env[NEST_VARIABLE];
  return mark && isPipe(process.stderr) ? mark : undefined;
}
