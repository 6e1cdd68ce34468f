import { AsyncResource } from "node:async_hooks";
import type { Summary } from "tasklight";
import { supportsUnicode } from "tasklight/adapter";
import { createLogger, type Style } from "tasklight/log";

/** As many as a failed task shows in the other modes. */
const MAX_FAILURE_LINES = 20;
const ESCAPE_CODE = /\x1b\[[\d;:?]*[a-z]/gi;

const logger = createLogger({ stream: process.stderr, prefix: "" });

export const style: Style = logger.style;

/**
 * Prints each line of `text` after `label`, with secrets masked. It is bound to the top level, because a logger
 * that is called inside a task also writes to the task's log file, which has these lines already.
 */
export const printLabeled: (label: string, text: string) => void = AsyncResource.bind((label, text) => {
  const margin = `${label} ${style.trace(supportsUnicode() ? "│" : "|")}`;
  for (const line of text.split("\n")) {
    // Only what a carriage return leaves is printed, or it would overwrite the label too.
    const shown = line.split("\r").findLast((part) => part.replace(ESCAPE_CODE, "") !== "");
    logger.info(shown === undefined ? margin : `${margin} ${shown}`);
  }
});

/** An `onFinish` hook for quiet mode, where nothing else would show why a command failed. */
export function printFailureLogs({ title, state, logs, droppedLogs }: Summary): void {
  if (state !== "failed") return;
  const shown = logs.slice(-MAX_FAILURE_LINES);
  const earlier = droppedLogs + logs.length - shown.length;
  if (earlier > 0)
    printLabeled(title, style.trace(`... ${earlier} earlier ${earlier === 1 ? "line" : "lines"}`));
  for (const line of shown) printLabeled(title, line);
}
