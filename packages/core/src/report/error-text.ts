import type { ErrorInfo } from "../events/types.js";
import { noPaint } from "../output/style/paint.js";
import { currentSymbols } from "../output/style/symbols.js";
import { errorLines } from "../output/views/error.js";
import { leavesErrorToChild } from "./classify.js";
import type { TimedTask } from "./timed-task.js";

/** An error and its causes, without those that a task below has reported. */
export function errorText(error: ErrorInfo, stacks: boolean): string {
  return errorLines(error, { paint: noPaint, symbols: currentSymbols(), stacks }).join("\n");
}

/** A failed task's error, unless a task below it has reported the same. */
export function ownError(task: TimedTask): string | undefined {
  const { state, error } = task.finish;
  if (state !== "failed" || !error || leavesErrorToChild(task)) return undefined;
  return errorText({ ...error, repeated: false }, false) || undefined;
}
