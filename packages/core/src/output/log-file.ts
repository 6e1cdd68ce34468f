import { resolve } from "node:path";
import { describeError } from "../base/errors/describe.js";
import { lifetime } from "../base/process/lifetime.js";
import { shared } from "../base/shared.js";
import { cleanLines, showReturns } from "../base/text/clean.js";
import { peek } from "../base/values.js";
import { HeldText } from "../events/held-text.js";
import { mapText } from "../events/text.js";
import type { Renderer, TaskEvent } from "../events/types.js";
import type { OutputStream } from "../types/options.js";
import { FileWriter } from "./file-writer.js";
import { Journal } from "./plain/journal.js";
import { type Dialect, isoStamp, type LineStyle } from "./plain/task.js";
import { createLook } from "./style/look.js";
import { isStandard, write } from "./terminal/streams.js";
import { notice, screenFor } from "./terminal/terminal.js";
import { errorLines } from "./views/error.js";

/** The most characters that wait for a descriptor to come free. */
const MAX_WAITING = 16 * 2 ** 20;

interface Destination {
  append(text: string): void;
  /** Called when no task is live. */
  close?(): void;
}

/** Those by path are held weakly, since a program may give each of a million jobs a file of its own. */
const logs = shared("log files", () => {
  const byPath = new Map<string, WeakRef<LogFile>>();
  const unusedPaths = new FinalizationRegistry<string>(
    (path) => byPath.get(path)?.deref() ?? byPath.delete(path),
  );
  return { byPath, unusedPaths, byStream: new WeakMap<OutputStream, LogFile>() };
});
/** The logs that have a running task. They share one listener, because Node warns of a leak at the eleventh. */
const live = new Set<LogFile>();

/** The same target always gives the same log, so that naming it twice does not double its lines. */
export function logFileFor(target: string | OutputStream): LogFile {
  const { byPath, unusedPaths, byStream } = logs();
  if (typeof target !== "string") {
    if (isStandard(target)) screenFor(target).isRecorded = true;
    const log = byStream.get(target) ?? new LogFile("the log file", target);
    byStream.set(target, log);
    return log;
  }
  const path = resolve(target);
  let log = byPath.get(path)?.deref();
  if (!log) {
    log = new LogFile(target, new FileWriter(path));
    byPath.set(path, new WeakRef(log));
    unusedPaths.register(log, path);
  }
  return log;
}

function noteUncaught(error: unknown): void {
  // A listener may let the run go on, and `main` writes the error itself.
  if (process.listenerCount("uncaughtException") > 0) return;
  for (const log of live) log.noteUncaught(error);
}

function toStream(stream: OutputStream): Destination {
  if (isStandard(stream)) return { append: (text) => screenFor(stream).printNow(stream, text) };
  const onBreak = (error: unknown): void => notice("the log file stops here", error);
  return { append: (text) => write(stream, text, { onBreak }) };
}

/** Follows the path if the file is removed or rotated. */
function toFile(file: FileWriter): Destination {
  const waiting = new HeldText();
  let isBroken = false;
  const lastTry = (): void => writeWaiting(false);

  function writeWaiting(canWait: boolean): void {
    const text = waiting.take();
    try {
      if (!isBroken && file.isLost) closeFile();
      if (!isBroken) file.write(text);
    } catch (error) {
      isBroken = !canWait || !["EMFILE", "ENFILE"].includes(peek(error, "code") as string);
      if (isBroken) notice(`the log file ${file.path} stops here`, error);
      else waiting.add(text);
    }
    if (waiting.text === "") lifetime().offExit(lastTry);
    else lifetime().onExit(lastTry);
  }

  function closeFile(): void {
    try {
      file.close();
    } catch (error) {
      notice(`the log file ${file.path} may be incomplete`, error);
    }
  }

  return {
    append(text) {
      waiting.add(text);
      writeWaiting(waiting.text.length < MAX_WAITING);
    },
    close() {
      if (waiting.text !== "") writeWaiting(true);
      closeFile();
    },
  };
}

/** The record of a run: every line in full, with its time. */
export class LogFile implements Renderer {
  readonly name: string;
  readonly #destination: Destination;
  readonly #style: LineStyle;
  readonly #journal = new Journal((isLive) => {
    if (isLive && live.size === 0) process.on("uncaughtExceptionMonitor", noteUncaught);
    live[isLive ? "add" : "delete"](this);
    if (live.size === 0) process.off("uncaughtExceptionMonitor", noteUncaught);
    if (!isLive) this.#destination.close?.();
  });

  constructor(name: string, target: FileWriter | OutputStream) {
    const destination = target instanceof FileWriter ? toFile(target) : toStream(target);
    const pass: Dialect["log"] = (_task, text) => destination.append(text);
    this.name = name;
    this.#destination = destination;
    this.#style = {
      ...createLook({}, { color: false, recap: false }, true),
      isBrief: false,
      dialect: { log: pass, note: pass, headline: pass },
      stamp: isoStamp(),
      clean: (text) => cleanLines(text, false, (line) => line),
    };
  }

  handle(event: TaskEvent): void {
    this.#journal.handle(mapText(event, showReturns), this.#style);
  }

  flush(): void {
    this.#journal.rest();
  }

  has(taskId: number): boolean {
    return this.#journal.task(taskId) !== undefined;
  }

  /** Adds a message that was printed beside the tasks, naming the task that it came from, if any. */
  note(symbol: string, text: string, taskId?: number): void {
    const lines = this.#style.clean(showReturns(text));
    const time = Date.now();
    const task = taskId === undefined ? undefined : this.#journal.task(taskId);
    const stamped = (line: string): string => `${this.#style.stamp(time)}${symbol} ${line}\n`;
    this.#destination.append(task ? task.lines(symbol, lines, time) : lines.map(stamped).join(""));
    if (!this.#journal.isLive) this.#destination.close?.();
  }

  noteUncaught(error: unknown): void {
    const lines = errorLines(mapText(describeError(error), showReturns), this.#style);
    this.note(this.#style.symbols.failure, `Uncaught: ${lines.join("\n")}`);
  }
}
