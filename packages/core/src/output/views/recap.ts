import { cleanLine } from "../../base/text/clean.js";
import { counted, formatCount } from "../../base/text/units.js";
import { wrapLine } from "../../base/text/wrap.js";
import { type FailureList, MAX_LOG_LINES, MAX_NAMED, type RecapTask } from "../model/failure-list.js";
import type { Look } from "../style/look.js";
import { errorLines, labelledLines } from "./error.js";
import { failedWithoutReason, logLine, pathOf, positionNotes, resultSymbol, rowText } from "./parts.js";

const MAX_ERROR_LINES = 5;
/** How many of the tasks that share an error are named under it. */
const MAX_SAME_NAMED = 4;
const INDENT = "  ";

/** One task in the recap. Its log lines go between its heading and its reasons. */
interface Section {
  task: RecapTask;
  heading: string[];
  reasons: string[];
}

/** The block that ends a failed run. Log lines give way so that it fits the screen where it can. */
export function recapLines(failures: FailureList, width: number, height: number, look: Look): string[] {
  const { paint, symbols } = look;
  const { failedCount, hungCount, evidence } = failures;
  const sections = failures.canceled ? [sectionOf(failures.canceled, width, look)] : [];
  let unnamed = failures.size - evidence.filter(({ isService }) => !isService).length;
  for (const { tasks, count } of failures.byError.values()) {
    unnamed -= count;
    // "Exited with code 1" may be the same for tasks whose logs tell different stories.
    const isListed =
      failedCount <= MAX_NAMED && new Set(tasks.map(({ lastLines }) => `${lastLines}`)).size > 1;
    if (isListed || count === 1) sections.push(...tasks.map((task) => sectionOf(task, width, look)));
    else sections.push(sharedSection(tasks, count, width, look));
  }
  sections.push(...evidence.map((task) => sectionOf(task, width, look)));

  const needed = sections.reduce((sum, { heading, reasons }) => sum + heading.length + reasons.length, 2);
  const withLogs = sections.filter(({ task }) => task.lastLines.length > 0).length;
  const logCount = Math.min(MAX_LOG_LINES, Math.max(1, Math.floor((height - needed) / withLogs) || 0));
  const body = sections.flatMap(({ task, heading, reasons }) => {
    const logs = task.lastLines.slice(-logCount).map((line) => logLine(cleanLine(line, paint.color), look));
    return [...heading, ...[...logs, ...reasons].map((line) => line && INDENT + line)];
  });
  const title =
    failedCount > 0 ? `${counted(failedCount, "task")} failed` : `${counted(hungCount, "task")} canceled`;
  const rest = unnamed > 0 ? [paint.muted(`${symbols.ellipsis} and ${formatCount(unnamed)} more`)] : [];
  return [paint.bold(title), ...body, ...rest];
}

function sectionOf(task: RecapTask, width: number, look: Look): Section {
  const { paint, symbols } = look;
  const { finish } = task;
  const hasFailed = finish.state === "failed";
  const notes = positionNotes(task, finish);
  const stopped = finish.message ? `canceled: ${cleanLine(finish.message, false)}` : "was still running";
  if (!hasFailed) notes.unshift(task.isService ? "service" : stopped);
  const symbol = task.isService && !hasFailed ? paint.muted(symbols.dot) : resultSymbol(finish, look);
  const heading = rowText(symbol, pathOf(task, look), notes, look);

  const room = width - INDENT.length;
  const error = failedWithoutReason(finish) ? undefined : finish.error;
  const reasons = error ? errorLines(error, { ...look, stacks: false }, room, paint.failure) : [];
  const cut = reasons.splice(MAX_ERROR_LINES).length;
  if (cut > 0) reasons.push(paint.muted(`${symbols.ellipsis} ${counted(cut, "more line")}`));
  if (finish.hint) reasons.push(...labelledLines("hint", finish.hint, look, room));
  return { task, heading: wrapLine(heading, width, INDENT), reasons };
}

/** The first of the tasks that failed with one error stands for them all. */
function sharedSection(tasks: RecapTask[], count: number, width: number, look: Look): Section {
  const section = sectionOf(tasks[0] as RecapTask, width, look);
  const names = tasks.slice(0, MAX_SAME_NAMED).map(({ title }) => cleanLine(title, false));
  if (count > names.length) names.push(look.symbols.ellipsis);
  const text = `the same error in ${counted(count, "task")}: ${names.join(", ")}`;
  section.reasons.push(...wrapLine(text, width - INDENT.length).map(look.paint.muted));
  return section;
}
