import type { Task } from "tasklight";
import { LineSplitter, progressNote } from "tasklight/adapter";
import type { TextSink } from "./channel.js";

/** With the mark for the rest, as many as a failed task shows by default. */
const WITHHELD_LINES = 19;

/** Logs each line as it comes. One that is redrawn with `\r` shows as progress until it is finished. */
export function liveLog(task: Task): TextSink {
  let isRedrawing = false;
  const showRedraw = (text: string | undefined): void => {
    isRedrawing = text !== undefined;
    progressNote(task, text);
  };
  const onLine = (line: string): void => {
    if (isRedrawing) showRedraw(undefined);
    task.log(line);
  };
  return new LineSplitter(onLine, { onRedraw: showRedraw });
}

/** Keeps the last lines, to be logged only if the command fails. */
export function withheldLog(task: Task): { sink: TextSink; log(): void } {
  const lines: string[] = [];
  let dropped = 0;
  return {
    sink: new LineSplitter((line) => {
      if (lines.push(line) <= WITHHELD_LINES) return;
      lines.shift();
      dropped++;
    }),
    log() {
      if (dropped > 0)
        task.log(`... [${dropped} earlier ${dropped === 1 ? "line" : "lines"} of stderr not logged]`);
      for (const line of lines) task.log(line);
    },
  };
}
