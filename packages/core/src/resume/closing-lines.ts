import { builtin } from "../base/builtin.js";
import { lifetime } from "../base/process/lifetime.js";
import { realTimeout } from "../base/time.js";
import { printLine } from "../output/terminal/terminal.js";

/** A process that goes on for this long, such as a server, does not wait for its exit. */
const LATEST_MS = 10_000;

/** By the path of the record. */
const lines = new Map<string, string>();
let timer: NodeJS.Timeout | undefined;

/**
 * Prints what became of a record at the exit, so that it stands below the error and any recap. A later run with that
 * record replaces the line, or takes it back.
 */
export function setClosingLine(recordPath: string, text: string | undefined): void {
  if (text === undefined) lines.delete(recordPath);
  else lines.set(recordPath, text);
  if (lines.size === 0) printClosingLines();
  else if (!timer) {
    timer = realTimeout(printClosingLines, LATEST_MS).unref();
    lifetime().lastOnExit(printAfterOthers);
  }
}

export function printClosingLines(): void {
  builtin("node:timers").clearTimeout(timer);
  timer = undefined;
  lifetime().offExit(printAfterOthers);
  for (const text of lines.values()) printLine(text);
  lines.clear();
}

/** The recap has a last hook too, which may have been added after this one. */
function printAfterOthers(): void {
  lifetime().lastOnExit(printClosingLines);
}
