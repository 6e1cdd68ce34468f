import { cleanLine, cleanLines } from "../../base/text/clean.js";
import { steady } from "../../base/time.js";
import { HeldText } from "../../events/held-text.js";
import type { OutputStream } from "../../types/options.js";
import { screenFor } from "../terminal/terminal.js";
import type { CiSyntax } from "./ci-systems.js";
import type { Dialect, PlainTask } from "./task.js";

/** How long, and how much of, a job's output waits while another job has the open fold. */
const MAX_WAIT_MS = 5000;
const MAX_WAITING = 65_536;

/**
 * Folds logs by task. Folds cannot nest or overlap, so one task at a time streams into its fold, and the
 * others' lines wait briefly for a fold of their own. Headlines are never inside a fold.
 */
export function foldingDialect(syntax: CiSyntax, stream: OutputStream): Dialect {
  const screen = screenFor(stream);
  const waiting = new Map<PlainTask, { held: HeldText; since: number }>();
  let streaming: PlainTask | undefined;
  let isOpen = false;

  function giveFoldTo(task: PlainTask | undefined, time: number): void {
    if (task === streaming) return;
    closeFold(time);
    streaming = task;
    const text = task && waiting.get(task)?.held.take();
    if (task && waiting.delete(task)) printFolded(task, text as string, time);
  }

  /** Gives a task's waiting lines a fold of their own, without taking the stream from another. */
  function printWaiting(task: PlainTask, time: number): void {
    if (waiting.has(task)) for (const next of [task, streaming]) giveFoldTo(next, time);
  }

  function printFolded(task: PlainTask, text: string, time: number): void {
    if (!isOpen) screen.command(stream, syntax.open(cleanLine(task.path, false), time), time);
    isOpen = true;
    screen.print(stream, text, time);
  }

  function closeFold(time: number): void {
    if (isOpen) screen.command(stream, syntax.close(time), time);
    isOpen = false;
  }

  return {
    folds: true,
    matchesProblems: syntax.matchesProblems,
    log(task, text, time) {
      // A task with running children is unlikely to log more for now, so it gives up the open fold.
      if (!streaming || streaming.liveChildren > 0) giveFoldTo(task, time);
      if (task === streaming) return printFolded(task, text, time);
      const { held, since } = waiting.get(task) ?? { held: new HeldText(), since: steady(time) };
      waiting.set(task, { held, since });
      held.add(text);
      if (held.text.length > MAX_WAITING || steady(time) - since >= MAX_WAIT_MS) giveFoldTo(task, time);
    },
    note(task, text, time) {
      if (waiting.has(task)) waiting.get(task)?.held.add(text);
      else if (task === streaming && isOpen) screen.print(stream, text, time);
      else this.headline(task, text, time);
    },
    headline(task, text, time) {
      printWaiting(task, time);
      closeFold(time);
      screen.print(stream, text, time);
    },
    annotate(level, title, message, time) {
      // Cleaning also masks the secrets that were registered while a failure waited.
      const command = syntax.annotation?.(
        level,
        cleanLine(title, false),
        cleanLines(message, false).join("\n"),
      );
      if (command) screen.command(stream, command, time);
    },
    ending(task, time) {
      printWaiting(task, time);
      if (task === streaming) giveFoldTo(undefined, time);
    },
    tick(time) {
      for (const [task, { since }] of waiting) {
        if (streaming && steady(time) - since < MAX_WAIT_MS) break;
        giveFoldTo(task, time);
      }
    },
  };
}
