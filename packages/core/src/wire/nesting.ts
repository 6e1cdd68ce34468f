import { builtin } from "../platform/builtin.js";

/** Holds the mark that a child process puts before each event, so that its parent can tell them from output. */
export const NEST_VARIABLE = "TASKLIGHT_NEST";

/** The mark, if a parent asked for events and stderr may still lead to it. */
export function nestMark(): string | undefined {
  const mark = process.env[NEST_VARIABLE];
  if (!mark || process.stderr.isTTY) return undefined;
  try {
    const stat = builtin("node:fs").fstatSync(2);
    return stat.isFile() || stat.isCharacterDevice() ? undefined : mark;
  } catch {
    return undefined;
  }
}
