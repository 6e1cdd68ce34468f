import { counted } from "../../base/text/units.js";
import { steady } from "../../base/time.js";
import { waitingText } from "../views/parts.js";
import type { PlainTask } from "./task.js";

/** How many tasks get a line of their own when they begin to wait for one limit. */
const MAX_NAMED = 5;
const REMINDER_MS = 30_000;

interface WaitingLine {
  /** In the order in which they began to wait. */
  tasks: Set<PlainTask>;
  named: number;
  remindAt: number;
}

/** By the name of the limit. */
export type WaitingLines = Map<string, WaitingLine>;

/** Says that a task waits for a limit. Thousands may, so after the first few there is one line now and then. */
export function addWaiting(byLimit: WaitingLines, task: PlainTask, limit: string, time: number): void {
  const line = byLimit.get(limit) ?? { tasks: new Set(), named: 0, remindAt: steady() + REMINDER_MS };
  byLimit.set(limit, line);
  line.tasks.add(task);
  if (task.isSilent) return;
  if (task.look.isVerbose || line.named < MAX_NAMED) write(task, waitingText(limit), time);
  // The first task to go unnamed brings the count forward to the next tick.
  else if (line.named === MAX_NAMED) line.remindAt = -Infinity;
  line.named++;
}

/** Called each second. */
export function remindOfWaiting(byLimit: WaitingLines): void {
  const now = steady();
  for (const [limit, line] of byLimit) {
    if (now < line.remindAt) continue;
    const [first] = line.tasks;
    const others = line.tasks.size > 1 ? `, with ${counted(line.tasks.size - 1, "other task")}` : "";
    if (first) write(first, waitingText(limit) + others, Date.now() - first.lag);
    else if (line.remindAt > -Infinity) byLimit.delete(limit);
    line.remindAt = now + REMINDER_MS;
  }
}

function write(task: PlainTask, text: string, time: number): void {
  task.hasWaitingLine = true;
  task.headline(task.look.paint.muted(task.look.symbols.pending), text, time);
}
