import { cleanLine, cleanLines, splitLines } from "../../base/text/clean.js";
import { RESET } from "../../base/text/escapes.js";
import { mask } from "../../base/text/mask.js";
import type { TableEvent, TaskEvent } from "../../events/types.js";
import { errorHeadline } from "../../output/views/error.js";
import { errorText } from "../text.js";
import type { TimedTask } from "../timed-task.js";
import { AbridgedList } from "./abridged-list.js";
import type { Note, TaskLists } from "./data.js";

const COLOR_CODE = /\x1b\[[\d;:]{0,100}m/g;
const MAX_CODES = 10;

export type HeldLists = { [Name in keyof TaskLists]: AbridgedList };
type ItemOf<Name extends keyof TaskLists> = Exclude<NonNullable<TaskLists[Name]>[number], number>;

/** Collects a task's log, notes, tables and fields from its events, once it has started. */
export function addToLists(task: TimedTask, event: TaskEvent): void {
  if (task.startedAt === undefined) return;
  const at = Math.max(0, Math.round(event.time - task.startedAt));
  if (event.type === "log")
    for (const line of splitLines(mask(event.message))) push(task, "log", [at, withOpenColors(line)]);
  else if (event.type === "warn") addNote(task, at, "warning", event.message);
  else if (event.type === "stage") addNote(task, at, "stage", event.name);
  else if (event.type === "table") addTable(task, event);
  else if (event.type === "update") task.fields = event.fields ?? task.fields;
  else if (event.type === "retry") {
    const attempt = `Attempt ${event.attempt - 1}${event.attempts ? ` of ${event.attempts}` : ""}`;
    addNote(task, at, "retry", `${attempt} failed: ${errorHeadline(event.error)}`);
  } else if (event.type === "finish") {
    for (const [name, value] of Object.entries(task.fields ?? {}))
      push(task, "fields", [plain(name), plain(String(value))]);
    task.fields = undefined;
    if (event.state !== "failed" || !event.error) return;
    const stack = errorText(event.error, true);
    if (stack !== errorText(event.error, false)) addNote(task, at, "stack", stack);
  }
}

function addTable(task: TimedTask, event: TableEvent): void {
  // Older recordings do not number their tables.
  const table = event.table ?? -1 - (task.lists?.tables?.length ?? 0);
  const [title, header] = [plain(event.title), event.header.map(plain)];
  if (event.rows.length === 0) push(task, "tables", [table, title, header]);
  for (const row of event.rows) push(task, "tables", [table, title, header, row.map(plain)]);
}

function addNote(task: TimedTask, at: number, kind: Note["kind"], text: string): void {
  const line = task.lists?.log?.length ?? 0;
  push(task, "notes", { at, text: cleanLines(text, false).join("\n"), kind, line });
}

function push<Name extends keyof TaskLists>(task: TimedTask, name: Name, item: ItemOf<Name>): void {
  task.lists ??= {};
  task.lists[name] ??= new AbridgedList();
  task.lists[name].push(item);
}

/** As `cleanLine`, but a colour stays on at the end, since the page carries it over to the next line. */
function withOpenColors(line: string): string {
  const clean = cleanLine(line, true);
  const codes = line.match(COLOR_CODE);
  if (!codes) return clean;
  const open = clean.endsWith(RESET) && codes.at(-1) !== RESET ? clean.slice(0, -RESET.length) : clean;
  // Cleaning drops the codes of a line that has no text, and of the parts that are overwritten.
  return clean === "" || /\r./.test(line) ? open + codes.slice(-MAX_CODES).join("") : open;
}

function plain(text: string): string {
  return cleanLine(text, false);
}
