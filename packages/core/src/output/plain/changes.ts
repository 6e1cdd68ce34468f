import { formatElapsed } from "../../base/text/units.js";
import type { ProgressEvent, TaskEvent } from "../../events/types.js";
import { attemptText, retryCause } from "../views/error.js";
import { stageText, titledTable } from "../views/parts.js";
import { formatCounts, formatPace, groupCounts, groupProgress, percentOf } from "../views/progress.js";
import type { PlainTask } from "./task.js";

const PROGRESS_STEPS = 4;
const PROGRESS_GAP_MS = 5000;
/** Between a group's progress lines in brief mode, after the first. */
const BRIEF_PROGRESS_GAP_MS = 20_000;
const MAX_HELD_TABLES = 100;
const MAX_HELD_ROWS = 5000;

/** Applies a change to an unfinished task, and writes its line if it is worth one. */
export function noteChange(task: PlainTask, event: TaskEvent, now: number): void {
  const { look, status } = task;
  const { dialect, paint, symbols } = look;
  const { time } = event;
  task.update(event, now);
  switch (event.type) {
    case "log": {
      // A log file has no position, and keeps every line.
      if (look.isBrief || (event.printed && look.position)) break;
      const lines = look.clean(event.message);
      dialect.log(task, task.logLines(lines, time), time, lines.length);
      if (look.position && !dialect.folds) task.lastLogLine = look.position.line - 1;
      break;
    }
    case "update":
      if (event.status && event.status !== status) writeDetail(task, task.inline(event.status), time);
      // The other modes have shown that line in the log. It may hold the address that the reader is waiting for.
      if (event.ready !== undefined && look.isBrief)
        task.note(event.ready ? `ready: ${task.inline(event.ready).trim()}` : "ready", time);
      break;
    case "progress":
      noteProgress(task, event, now);
      break;
    case "warn":
      task.warnings++;
      for (const line of look.clean(event.message)) task.headline(paint.warning(symbols.warning), line, time);
      dialect.annotate?.("warning", task.path, event.message, time);
      break;
    case "stage":
      task.progressStep = -1;
      writeDetail(task, task.inline(stageText(event, look)), time);
      break;
    case "retry": {
      task.progressStep = -1;
      const wait = event.delayMs > 0 ? ` in ${formatElapsed(event.delayMs)}` : "";
      const text = task.inline(`${retryCause(event, look)}; ${attemptText(event)}${wait}`);
      task.headline(paint.warning(symbols.retry), text, time);
      break;
    }
    case "table": {
      const { tables = [] } = task;
      if (tables.length > MAX_HELD_TABLES || tables.some(({ rows }) => rows.length > MAX_HELD_ROWS))
        dialect.headline(task, takeTables(task, time), time);
    }
  }
}

/** The lines of the tables that wait for the task's result. */
export function takeTables(task: PlainTask, time: number): string {
  const tables = task.tables?.splice(0) ?? [];
  return tables.map((table) => task.details(titledTable(table, Infinity, task.look), time)).join("");
}

/** Called when one of a group's jobs has ended. Says how far the group is, if it has not for a while. */
export function noteGroupProgress(group: PlainTask, time: number, now: number): void {
  const isFirst = group.progressAt === group.startedAt;
  const gap = group.look.isBrief && !isFirst ? BRIEF_PROGRESS_GAP_MS : PROGRESS_GAP_MS;
  if (now - group.progressAt < gap || (group.jobs?.ended === group.jobs?.total && !group.expectsMore)) return;
  group.progressAt = now;
  const { fraction, pace = [] } = groupProgress(group, now) ?? {};
  group.note(progressText(fraction, [...groupCounts(group), ...pace]), time);
}

/** A note that brief mode leaves out. */
function writeDetail(task: PlainTask, text: string, time: number): void {
  if (!task.look.isBrief) task.note(text, time);
}

/** A line for each quarter, and for any other change once a few seconds have passed. */
function noteProgress(task: PlainTask, event: ProgressEvent, now: number): void {
  const step = Math.floor((event.fraction ?? 0) * PROGRESS_STEPS);
  const isNewStep = step > task.progressStep && !task.isSilent && (event.fraction !== 0 || event.message);
  if (!isNewStep && now - task.progressAt < PROGRESS_GAP_MS) return;
  const pace = formatPace(event, task.meter?.paceAt(now));
  const text = task.inline(progressText(event.fraction, [formatCounts(event), ...pace, event.message]));
  if (text === "") return;
  task.progressStep = Math.max(step, task.progressStep);
  task.progressAt = now;
  writeDetail(task, text, event.time);
}

/** `82%  115/140  12/s  3s left`. */
function progressText(fraction: number | undefined, parts: (string | undefined)[]): string {
  return [fraction === undefined ? "" : `${percentOf(fraction)}%`, ...parts].filter(Boolean).join("  ");
}
