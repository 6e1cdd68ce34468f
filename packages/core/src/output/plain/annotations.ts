import { cleanLine, cleanLines } from "../../base/text/clean.js";
import { cutToWidth } from "../../base/text/width.js";
import { fatalAmong, wasCaught } from "../../events/outcome.js";
import { onProcessExit } from "../../events/process-exit.js";
import { withoutSecrets } from "../../events/text.js";
import type { FinishEvent, ProcessExit, TaskEvent } from "../../events/types.js";
import type { OutputStream } from "../../types/options.js";
import type { FailureList, FailureListener, RecapTask } from "../model/failure-list.js";
import type { Look } from "../style/look.js";
import { noPaint } from "../style/paint.js";
import { isStandard } from "../terminal/write.js";
import { errorLines } from "../views/error.js";
import { pathOf } from "../views/parts.js";
import type { Journal } from "./journal.js";

/** GitHub cuts a message at 4,096 characters, and this leaves room for the error. */
const LOG_WIDTH = 300;

/** The most top-level tasks whose failures wait for the exit. Runners show no more errors than this. */
const MAX_HELD = 10;

export type Level = "warning" | "error";

type Send = (level: Level, title: string, message: string, time: number) => void;

/**
 * Turns warnings and failures into a CI system's annotations. An error cannot be taken back, so a failure gets one only
 * once it is known to stand. It gets none if a task above it is retried, and a warning if it is caught or allowed.
 */
export class Annotations {
  readonly #journal: Journal;
  readonly #send: Send;
  readonly #waitsForExit: boolean;
  /** Failures that have reached the top, where the program may still catch them. */
  readonly #held: { failures: FailureList; finish: FinishEvent; look: Look }[] = [];

  constructor(journal: Journal, send: Send, stream: OutputStream) {
    // A stream of the program's own may be closed by the time that the process exits.
    this.#waitsForExit = isStandard(stream);
    this.#journal = journal;
    this.#send = send;
  }

  /** Gives the event to the journal by calling `print`, and follows its lines with any annotations. */
  handle(event: TaskEvent, look: Look & FailureListener, print: () => void): void {
    look.onFailuresEnd ??= (failures, stand, finish) => this.#onFailuresEnd(failures, stand, finish, look);
    print();
    if (event.type === "warn")
      this.#annotate("warning", this.#journal.task(event.id)?.path ?? "", event.message, event.time);
  }

  #onFailuresEnd(failures: FailureList, stand: boolean, finish: FinishEvent, look: Look): void {
    if (!stand || !this.#waitsForExit) this.#annotateAll(failures, stand, finish.time, look);
    else {
      if (this.#held.length === 0) onProcessExit((exit) => this.#release(exit));
      if (this.#held.push({ failures, finish, look }) > MAX_HELD) this.#held.shift();
    }
  }

  #release(exit: ProcessExit): void {
    const fatal = fatalAmong(
      this.#held.map(({ finish }) => withoutSecrets(finish)),
      exit,
    );
    for (const { failures, finish, look } of this.#held)
      this.#annotateAll(failures, !wasCaught(finish, exit, fatal), exit.time, look);
  }

  #annotateAll(failures: FailureList, stand: boolean, time: number, styled: Look): void {
    const look = { ...styled, paint: noPaint, stacks: false };
    // A deadline or SIGTERM fails no task, but it does fail the run.
    for (const task of failures.tasks)
      if (task.finish.state === "failed" || !(task.parent || task.isService))
        this.#annotate(stand ? "error" : "warning", pathOf(task, look), messageOf(task, look), time);
  }

  /** Cleaning also masks the secrets that were registered while the failure waited. */
  #annotate(level: Level, title: string, message: string, time: number): void {
    this.#send(level, cleanLine(title, false), cleanLines(message, false).join("\n"), time);
  }
}

function messageOf(
  { finish: { state, error, message, hint }, lastLines, hung }: RecapTask,
  look: Look,
): string {
  const cut = (line: string): string => cutToWidth(cleanLine(line, false), LOG_WIDTH, "...");
  const lines = error ? errorLines(error, look) : [message ? `${state}: ${message}` : state];
  if (hint) lines.push(`hint: ${hint}`);
  if (lastLines.length > 0 && look.failureLines > 0)
    lines.push("", ...lastLines.slice(-look.failureLines).map(cut));
  for (const step of hung)
    lines.push("", `${pathOf(step, look)} was still running`, ...step.lastLines.map(cut));
  return lines.join("\n");
}
