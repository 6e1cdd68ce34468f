import { formatFields } from "../../base/text/format.js";
import { counted, formatElapsed } from "../../base/text/units.js";
import type { FinishEvent } from "../../events/types.js";
import { failureLines, progressNote, resultSymbol, stageNote, stateText } from "../views/parts.js";
import { outcomeCounts } from "../views/progress.js";
import { takeTables } from "./changes.js";
import type { PlainTask } from "./task.js";

/** Writes a finished task's line, with the log, error and tables that go with it. */
export function writeResult(task: PlainTask, time: number): void {
  const { look } = task;
  const finish = task.finish as FinishEvent;
  if (task.stoppedServices) for (const service of task.stoppedServices) writeUnseenLogs(service, time);
  if (task.showsLog) writeUnseenLogs(task, time);
  const message = finish.message ? look.clean(finish.message) : undefined;
  const symbol = wasStopped(task, finish) ? look.paint.muted(look.symbols.dot) : resultSymbol(finish, look);
  const line = task.line(symbol, outcomeText(task, finish, message?.[0]), time);
  let details = message ? task.details(message.slice(1), time) : "";
  if (finish.state === "failed") details += task.details(failureLines(finish, look), time);
  if (task.tables) details += takeTables(task, time);
  look.dialect.headline(task, line + details, time, details === "" ? 1 : undefined);
}

/** `done in 1.2s, 2 warnings`. Words carry the state, for screen readers and for grep. */
function outcomeText(task: PlainTask, event: FinishEvent, message: string | undefined): string {
  const { state } = event;
  const ranWell = state === "succeeded" || state === "warned";
  const stage = stageNote(task, event);
  const progress = progressNote(task, event);
  let text = stateText(task, event);
  if (ranWell && event.label !== undefined) text = task.inline(event.label);
  else if (wasStopped(task, event)) text = "stopped";
  // With a neutral row, nobody has said that it succeeded.
  else if (ranWell) text = event.display === "info" && !event.message ? "ended" : "done";
  if (stage) text += ` ${stage}`;
  if (task.startedAt !== undefined && task.look.summary && state !== "skipped")
    text += (ranWell ? " in " : " after ") + formatElapsed(event.elapsedMs);
  if (progress) text += `, ${progress}`;
  if (task.isGroup) text += `, ${[counted(task.jobs?.total ?? 0, "job"), ...outcomeCounts(task)].join(", ")}`;
  if (event.attempts > 1) text += `, ${counted(event.attempts, "attempt")}`;
  if (task.warnings > 0) text += `, ${counted(task.warnings, "warning")}`;
  if (state === "failed" && event.allowed) text += ", allowed to fail";
  if (message) text += `: ${message}`;
  const fields = task.fields && task.inline(formatFields(task.fields, false)).trimEnd();
  if (fields) text += `  ${fields}`;
  return text;
}

/** `stop()` says nothing of how the work went: it is often called on the way to reporting an error. */
function wasStopped({ isTransient }: PlainTask, { state, display }: FinishEvent): boolean {
  return state === "succeeded" && display === "hidden" && !isTransient;
}

/** Writes a task's log lines, where they were left out or folded away. */
function writeUnseenLogs(task: PlainTask, time: number): void {
  const { look, logs, hasPrintedLogs } = task;
  const { isBrief, dialect, position } = look;
  const lines = logs && (isBrief || dialect.folds || (hasPrintedLogs && position)) ? logs.lines(look) : [];
  // Bare lines are taken to belong to the failure under them, so another task's have to carry its name.
  const isBare = isBrief && !hasPrintedLogs && task.finish?.state === "failed";
  // Indented, a repeat does not match a problem matcher a second time.
  const margin = dialect.matchesProblems ? " " : "";
  for (const line of lines)
    dialect.headline(task, isBare ? task.logLines([line], time) : margin + task.details([line], time), time);
  if (position) task.noteResultAt(position.line - Math.min(1, lines.length));
}
