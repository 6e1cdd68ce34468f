import { cleanLine, cleanLines } from "../../base/text/clean.js";
import { cutToWidth } from "../../base/text/width.js";
import { passesFailuresOn, showsLog } from "../../events/outcome.js";
import type { FinishEvent, TaskEvent } from "../../events/types.js";
import type { Look } from "../style/look.js";
import { noPaint } from "../style/paint.js";
import { errorHeadline, errorLines } from "../views/error.js";
import { pathOf } from "../views/parts.js";
import type { Journal } from "./journal.js";

/** The most failures that wait under one task. Runners show far fewer. */
const MAX_HELD = 100;
/** GitHub cuts a message at 4,096 characters, and these leave room for the error. */
const LOG_LINES = 10;
const LOG_WIDTH = 300;

export type Level = "warning" | "error";

type Send = (level: Level, title: string, message: string, time: number) => void;

interface Annotation {
  title: string;
  message: string;
}

/**
 * Turns warnings and failures into a CI system's annotations. An error cannot be taken back, so a failure waits until
 * the tasks above it have ended. It is dropped if one of them is retried, and is only a warning if one of them catches
 * it or is allowed to fail.
 */
export class Annotations {
  readonly #journal: Journal;
  readonly #send: Send;
  /** The failures below each running task, by its id. */
  readonly #held = new Map<number, Annotation[]>();

  constructor(journal: Journal, send: Send) {
    this.#journal = journal;
    this.#send = send;
  }

  /** Gives the event to the journal by calling `print`, and follows its lines with any annotations. */
  handle(event: TaskEvent, look: Look, print: () => void): void {
    // The journal forgets a task when it prints its result.
    const own = event.type === "finish" ? this.#failureOf(event, look) : undefined;
    print();
    if (event.type === "retry") this.#held.delete(event.id);
    else if (event.type === "finish") this.#finish(event, own);
    else if (event.type === "warn") {
      const title = this.#journal.task(event.id)?.path ?? "";
      this.#annotate("warning", { title, message: event.message }, event.time);
    }
  }

  #finish(event: FinishEvent, own: Annotation | undefined): void {
    const { id, parentId, time } = event;
    const failures = [...(this.#held.get(id) ?? []), ...(own ? [own] : [])];
    this.#held.delete(id);
    if (failures.length === 0) return;
    const stands = passesFailuresOn(event);
    if (stands && parentId !== undefined && this.#journal.task(parentId))
      this.#held.set(parentId, [...(this.#held.get(parentId) ?? []), ...failures].slice(0, MAX_HELD));
    else for (const failure of failures) this.#annotate(stands ? "error" : "warning", failure, time);
  }

  #failureOf(event: FinishEvent, styled: Look): Annotation | undefined {
    const { id, parentId, state, title, error, hint } = event;
    const look = { ...styled, paint: noPaint, stacks: false };
    const task = this.#journal.task(id);
    const parent = parentId === undefined ? undefined : this.#journal.task(parentId);
    // A deadline or SIGTERM fails no task, but it does fail the run.
    const endsRun = state === "canceled" && showsLog(event) && !parent && !task?.isService;
    if ((state !== "failed" && !endsRun) || !error) return undefined;
    const lines = endsRun ? [`canceled: ${errorHeadline(error)}`] : errorLines(error, look);
    // A parent that only passes on its child's error has nothing to add.
    if (lines.length === 0) return undefined;
    if (hint) lines.push(`hint: ${hint}`);
    const cut = (line: string): string => cutToWidth(cleanLine(line, false), LOG_WIDTH, "...");
    const logs = task?.logs?.lastAsLogged(Math.min(LOG_LINES, look.failureLines)) ?? [];
    if (logs.length > 0) lines.push("", ...logs.map(cut));
    for (const step of task?.failures?.evidence ?? []) {
      if (!step.isService)
        lines.push("", `${pathOf(step, look)} was still running`, ...step.lastLines.map(cut));
    }
    // A task that never started has no path of its own.
    const path = task?.path ?? (parent ? `${parent.path} ${look.symbols.path} ${title}` : title);
    return { title: path, message: lines.join("\n") };
  }

  /** Cleaning also masks the secrets that were registered while the annotation waited. */
  #annotate(level: Level, { title, message }: Annotation, time: number): void {
    this.#send(level, cleanLine(title, false), cleanLines(message, false).join("\n"), time);
  }
}
