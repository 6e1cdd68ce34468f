import { secret, type Task } from "tasklight";
import { LineSplitter, progressNote, sendToCi } from "tasklight/adapter";
import type { TextSink } from "./channel.js";
import { findAnnotation } from "./ci-commands.js";

/** With the line that counts the rest, this is as many as a failed task shows by default. */
const WITHHELD_LINES = 19;
/** `secret` refuses anything shorter. */
const SHORTEST_SECRET = 4;

export type OnLine = (line: string) => void;

/** Gives each line to `log` as it comes. One that is redrawn with `\r` shows as progress until it is finished. */
export function liveLog(task: Task, log: OnLine): TextSink {
  let isRedrawing = false;
  const showRedraw = (text: string | undefined): void => {
    isRedrawing = text !== undefined;
    progressNote(task, text);
  };
  const onLine = (line: string): void => {
    if (isRedrawing) showRedraw(undefined);
    log(line);
  };
  return new LineSplitter(onLine, { onRedraw: showRedraw });
}

/** Keeps the last lines, to be logged only if the command fails. */
export function withheldLog(task: Task): { add: OnLine; log(): void } {
  const lines: string[] = [];
  let dropped = 0;
  return {
    add(line) {
      if (lines.push(line) <= WITHHELD_LINES) return;
      lines.shift();
      dropped++;
    },
    log() {
      if (dropped > 0)
        task.log(`... [${dropped} earlier ${dropped === 1 ? "line" : "lines"} of stderr not logged]`);
      for (const line of lines) task.log(line);
    },
  };
}

/** Sends annotations to the CI runner, and gives every other line to `log`. `onSent` gets an annotation's message. */
export function withAnnotations(log: OnLine | undefined, onSent?: OnLine): OnLine {
  return (line) => {
    const annotation = findAnnotation(line);
    if (!annotation || !sendToCi(annotation.command)) log?.(line);
    else if (annotation.text !== "") onSent?.(annotation.text);
  };
}

/** Passes text on up to its first null character, which shows that the output is an archive or the like. */
export function untilBinary(sink: TextSink): TextSink {
  let isBinary = false;
  return {
    write(text) {
      if (isBinary) return;
      isBinary = text.includes("\0");
      if (!isBinary) sink.write(text);
      else {
        const lines = text.slice(0, text.lastIndexOf("\n", text.indexOf("\0")) + 1);
        sink.write(`${lines}[binary output not logged]\n`);
      }
    },
    end: () => sink.end(),
  };
}

/** Registers the whole text as a secret. Each line is registered as it comes, since stderr may repeat it at once. */
export function secretSink(): TextSink {
  let text = "";
  return {
    write(chunk) {
      const lineStart = text.lastIndexOf("\n") + 1;
      text += chunk;
      const recent = text.slice(lineStart).trim();
      if (recent.length >= SHORTEST_SECRET) secret(recent);
    },
    end: () => void secret(text.trim()),
  };
}
