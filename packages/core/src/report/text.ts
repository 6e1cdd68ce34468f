// The wording that several reports share.
import { cleanLine } from "../base/text/clean.js";
import { formatElapsed } from "../base/text/units.js";
import { fatalAmong, wentWrong } from "../events/outcome.js";
import type { ErrorInfo } from "../events/types.js";
import { noPaint } from "../output/style/paint.js";
import { currentSymbols } from "../output/style/symbols.js";
import { errorLines } from "../output/views/error.js";
import { progressNote } from "../output/views/parts.js";
import { totalsText } from "./results.js";
import type { TimedTask } from "./timed-task.js";
import type { Timeline } from "./timeline.js";

/** Exactly the escapes that GitHub's runner undoes when it looks for a secret in a job summary. */
const ENTITIES: Record<string, string> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot", "'": "apos" };

/** Makes text safe to put into HTML. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&${ENTITIES[character]};`);
}

/** 500 characters and the rest of the word, because GitHub would not mask half of a token. */
export function readableStart(line: string): string {
  return /^.{0,500}[!-~]*/su.exec(line)?.[0] ?? "";
}

/** An error and its causes, without those that a task below has reported. */
export function errorText(error: ErrorInfo, stacks: boolean): string {
  return errorLines(error, { paint: noPaint, symbols: currentSymbols(), stacks }).join("\n");
}

/** A failed task's error, unless the row of a task below it has the same. */
export function ownError({ finish: { state, error }, result, children }: TimedTask): string | undefined {
  if (state !== "failed" || !error) return undefined;
  const hasShownIt = (child: TimedTask): boolean =>
    result === "failed" ? child.isStandingFailure : child.finish.state === "failed";
  if (error.repeated && children.some(hasShownIt)) return undefined;
  return errorText({ ...error, repeated: false }, false) || undefined;
}

/** How the process ended, if that was badly, with the error unless a task has shown it. */
export function exitText({ exit, roots }: Timeline): { reason: string; error?: string } | undefined {
  if (!exit || exit.status === 0) return undefined;
  const { status, signal, error } = exit;
  const reason = signal ? `Stopped by ${cleanLine(signal, false)}` : `Exited with status ${status}`;
  const ends = roots.map(({ finish }) => finish);
  // A group with no title has no task to show its error, but that only repeats its jobs'.
  const isShown = error?.name === "GroupError" ? ends.some(wentWrong) : fatalAmong(ends, exit);
  return error && !isShown ? { reason, error: errorText(error, true) } : { reason };
}

export function totalsSentence({ totals, start, end }: Timeline): string {
  return `${totalsText(totals)}, in ${formatElapsed(end - start)}.`;
}

/** How far a failed or canceled task had got, such as `at 4,250/50,000 rows`, or else `""`. */
export function progressReached({ finish, progress }: TimedTask): string {
  return progressNote({ progress, stage: undefined }, finish);
}
