import { cleanLine } from "../../base/text/clean.js";
import { cutToWidth } from "../../base/text/width.js";
import { fatalAmong, wasCaught } from "../../events/outcome.js";
import { onProcessExit } from "../../events/process-exit.js";
import { withoutSecrets } from "../../events/text.js";
import type { FinishEvent, ProcessExit } from "../../events/types.js";
import type { FailureList, FailureListener, RecapTask } from "../model/failure-list.js";
import type { Look } from "../style/look.js";
import { noPaint } from "../style/paint.js";
import { errorLines } from "../views/error.js";
import { pathOf } from "../views/parts.js";
import type { Dialect } from "./task.js";

/** GitHub cuts a message at 4,096 characters, and this leaves room for the error. */
const LOG_WIDTH = 300;

/** The most top-level tasks whose failures wait for the exit. Runners show no more errors than this. */
const MAX_HELD = 10;

/**
 * Turns failures into a CI system's annotations. An error cannot be taken back, so a failure gets one only once it is
 * known to stand. It gets none if a task above it is retried, and a warning if it is caught or allowed.
 */
export function failureAnnotator(dialect: Dialect, waitsForExit: boolean): FailureListener {
  /** Failures that have reached the top, where the program may still catch them. */
  const held: { failures: FailureList; finish: FinishEvent; look: Look }[] = [];

  function annotate({ tasks }: FailureList, stand: boolean, time: number, styled: Look): void {
    const look = { ...styled, paint: noPaint, stacks: false };
    // A deadline or SIGTERM fails no task, but it does fail the run.
    for (const task of tasks)
      if (task.finish.state === "failed" || !(task.parent || task.isService))
        dialect.annotate?.(stand ? "error" : "warning", pathOf(task, look), messageOf(task, look), time);
  }

  function annotateHeld(exit: ProcessExit): void {
    const finishes = held.map(({ finish }) => withoutSecrets(finish));
    const fatal = fatalAmong(finishes, exit);
    for (const { failures, finish, look } of held)
      annotate(failures, !wasCaught(finish, exit, fatal), exit.time, look);
  }

  return (failures, stand, finish, look) => {
    if (!stand || !waitsForExit) return annotate(failures, stand, finish.time, look);
    if (held.length === 0) onProcessExit(annotateHeld);
    held.push({ failures, finish, look });
    if (held.length > MAX_HELD) held.shift();
  };
}

function messageOf({ finish, lastLines, hung }: RecapTask, look: Look): string {
  const { state, error, message, hint } = finish;
  const cut = (line: string): string => cutToWidth(cleanLine(line, false), LOG_WIDTH, "...");
  const lines = error ? errorLines(error, look) : [message ? `${state}: ${message}` : state];
  if (hint) lines.push(`hint: ${hint}`);
  if (lastLines.length > 0 && look.failureLines > 0)
    lines.push("", ...lastLines.slice(-look.failureLines).map(cut));
  for (const step of hung)
    lines.push("", `${pathOf(step, look)} was still running`, ...step.lastLines.map(cut));
  return lines.join("\n");
}
