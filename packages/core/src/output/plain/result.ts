import type { FinishEvent } from "../../events/types.js";
import { failureLines } from "../views/parts.js";
import { takeTables } from "./changes.js";
import type { PlainTask } from "./task.js";
import { outcomeSymbol, outcomeText } from "./wording.js";

/** A finished task's own line. */
export function headline(task: PlainTask, time: number = (task.finish as FinishEvent).time): string {
  const finish = task.finish as FinishEvent;
  const message = finish.message ? task.style.clean(finish.message)[0] : undefined;
  return task.line(outcomeSymbol(task, finish), outcomeText(task, finish, message), time);
}

/** Writes a finished task's line, with the log, error and tables that go with it. */
export function writeResult(task: PlainTask, time: number): void {
  const { style } = task;
  const finish = task.finish as FinishEvent;
  const hasFailed = finish.state === "failed";
  let text = "";
  for (const service of task.stoppedServices ?? []) text += unseenLogs(service, time);
  if (task.showsLog) text += unseenLogs(task, time);
  text += headline(task, time);
  if (finish.message) text += task.details(style.clean(finish.message).slice(1), time);
  if (hasFailed) text += task.details(failureLines(finish, style), time);
  if (task.tables) text += takeTables(task, time);
  style.dialect.headline(task, text, time);
}

/** A task's log lines, where they were left out or folded away. */
function unseenLogs(task: PlainTask, time: number): string {
  const { style, logs, hasPrintedLogs } = task;
  const { isBrief, dialect } = style;
  const lines =
    logs && (isBrief || dialect.folds || (hasPrintedLogs && style.stream)) ? logs.lines(style) : [];
  if (lines.length === 0) return "";
  // Bare lines are taken to belong to the failure under them, so another task's have to carry its name.
  if (isBrief && !hasPrintedLogs && task.finish?.state === "failed") return task.logLines(lines, time);
  // Indented, a repeat does not match a problem matcher a second time.
  const margin = dialect.matchesProblems ? " " : "";
  return lines.map((line) => margin + task.details([line], time)).join("");
}
