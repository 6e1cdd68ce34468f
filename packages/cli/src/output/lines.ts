import { AsyncResource } from "node:async_hooks";
import { supportsUnicode } from "tasklight/adapter";
import { createLogger, type Style } from "tasklight/log";

const logger = createLogger({ stream: process.stderr, prefix: "" });

export const style: Style = logger.style;

/**
 * Prints each line of `text` after `label`, with secrets masked. It is bound to the top level, because a logger
 * that is called inside a task also writes to the task's log file, which has these lines already.
 */
export const printLabeled: (label: string, text: string) => void = AsyncResource.bind((label, text) => {
  const margin = `${label} ${style.trace(supportsUnicode() ? "│" : "|")}`;
  for (const line of text.split("\n")) logger.info(line === "" ? margin : `${margin} ${line}`);
});
