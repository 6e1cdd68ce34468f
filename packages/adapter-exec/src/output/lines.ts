// Where the lines of a command go: the log, the `onLine` option, or the list of secrets.
import type { Task } from "tasklight";
import { LineSplitter, progressNote } from "tasklight/adapter";
import type { ExecOptions, ExecStream } from "../types.js";
import type { TextSink } from "./decoding.js";
import { quietTimer } from "./drain.js";

/** With the line that counts the rest, this is as many as a failed task shows by default. */
const WITHHELD_LINES = 19;
/** `secret` refuses anything shorter. */
const SHORTEST_SECRET = 4;
/** A line that stays unfinished for this long is no longer taken for one that was split between two chunks. */
const UNFINISHED_MS = 200;
const UNFINISHED_LENGTH = 4096;
/** Far more than a log line may have, since a line of JSON is of no use once it is cut. */
const ON_LINE_LENGTH = 16 * 2 ** 20;

export type OnLine = (line: string) => void;

/** Gives each line to `log` as it comes. One that is redrawn with `\r`, or stays unfinished, shows as progress meanwhile. */
export function liveLog(task: Task, log: OnLine): TextSink {
  let isShowing = false;
  let unfinished = "";
  const show = (text: string | undefined, isUnfinished?: boolean): void => {
    isShowing = text !== undefined;
    progressNote(task, text, isUnfinished);
  };
  const timer = quietTimer(() => show(unfinished, true));
  const onLine = (line: string): void => {
    if (isShowing) show(undefined);
    log(line);
  };
  const lines = new LineSplitter(onLine, { onRedraw: show });
  return {
    write(chunk) {
      const lineStart = chunk.lastIndexOf("\n") + 1;
      const last = lineStart === 0 ? unfinished + chunk : chunk.slice(lineStart);
      // A carriage return at the very end has not overwritten anything yet.
      unfinished = last.slice(last.slice(0, -1).lastIndexOf("\r") + 1).slice(0, UNFINISHED_LENGTH);
      if (unfinished === "") timer.cancel();
      else timer.restart(UNFINISHED_MS);
      lines.write(chunk);
    },
    end() {
      timer.cancel();
      lines.end();
    },
  };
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

/** Calls the `onLine` option, until it fails. `settled` waits for its promises, so that none can fail after a success. */
export function lineListener(
  onLine: NonNullable<ExecOptions["onLine"]>,
  onFailure: (reason: unknown) => void,
): { sinkFor(stream: ExecStream): TextSink; settled(): Promise<unknown> } {
  const unsettled = new Set<Promise<unknown>>();
  let hasFailed = false;
  const fail = (reason: unknown): void => {
    hasFailed = true;
    onFailure(reason);
  };
  const handle = (line: string, stream: ExecStream): void => {
    if (hasFailed) return;
    try {
      const returned = onLine(line, stream);
      if (!(returned instanceof Promise)) return;
      const watched: Promise<unknown> = returned.catch(fail).then(() => unsettled.delete(watched));
      unsettled.add(watched);
    } catch (error) {
      fail(error);
    }
  };
  return {
    sinkFor: (stream) => new LineSplitter((line) => handle(line, stream), { maxLength: ON_LINE_LENGTH }),
    settled: () => Promise.all(unsettled),
  };
}

/** Passes text on up to its first null character, which shows that the output is an archive or the like. */
export function untilBinary(sink: TextSink): TextSink {
  let isBinary = false;
  return {
    write(text) {
      if (isBinary) return;
      const nullAt = text.indexOf("\0");
      isBinary = nullAt !== -1;
      if (!isBinary) return sink.write(text);
      sink.write(`${text.slice(0, text.lastIndexOf("\n", nullAt) + 1)}[binary output not logged]\n`);
    },
    end: () => sink.end(),
  };
}

/** Registers the whole text as a secret. Each line is registered as it comes, since `onLine` may log it. */
export function secretSink(register: (value: string) => void): TextSink {
  let text = "";
  const lines = new LineSplitter((line) => line.trim().length >= SHORTEST_SECRET && register(line.trim()));
  return {
    write(chunk) {
      text += chunk;
      lines.write(chunk);
    },
    end() {
      lines.end();
      register(text.trim());
    },
  };
}
