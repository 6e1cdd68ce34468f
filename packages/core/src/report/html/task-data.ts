import { cleanLine, cleanLines, clipLine } from "../../base/text/clean.js";
import { failedWithText } from "../../output/views/parts.js";
import { ownError, progressReached } from "../text.js";
import { ran, type TimedTask, type WaitPeriod } from "../timed-task.js";
import type { TaskData, Wait } from "./data.js";

const MAX_TITLE = 1000;
const MAX_TEXT = 20_000;

/** A task as the page gets it, without its lists. `origin` is the run's start. */
export function taskData(task: TimedTask, origin: number, isCritical: boolean): TaskData {
  const { state, elapsedMs, attempts, message, hint } = task.finish;
  return {
    id: task.number,
    parent: task.parent?.number,
    title: shortTitle(task),
    state,
    result: task.result === state ? undefined : task.result,
    start: task.start === undefined ? undefined : tenths(task.start - origin),
    ms: tenths(elapsedMs),
    blockingMs: ran(task) && task.blockingEndOrder < task.endOrder ? tenths(task.blockingMs) : undefined,
    service: task.isService || undefined,
    waits: task.waits.length > 0 ? task.waits.map((wait) => waitData(wait, task)) : undefined,
    attempts: attempts > 1 ? attempts : undefined,
    message: failedWithText(task.finish) || task.result === "resumed" ? undefined : paragraph(message),
    error: paragraph(ownError(task)),
    hint: paragraph(hint),
    progress: paragraph(progressReached(task)),
    evidence: task.evidence,
    critical: isCritical || undefined,
    collapsed: (task.introduction.collapse && !hasTrouble(task)) || undefined,
  };
}

export function shortTitle({ title }: TimedTask): string {
  return shorten(title, MAX_TITLE);
}

function waitData({ from, ms, cause, subject }: WaitPeriod, { startedAt, finish }: TimedTask): Wait {
  const wait = [Math.round(from - (startedAt ?? finish.time)), Math.round(ms), cause] as const;
  if (subject === undefined) return [...wait];
  return [...wait, typeof subject === "string" ? shorten(cleanLine(subject, false), MAX_TITLE) : subject];
}

function hasTrouble({ finish: { state }, children }: TimedTask): boolean {
  return (state !== "succeeded" && state !== "skipped") || children.some(hasTrouble);
}

export function paragraph(text: string | undefined): string | undefined {
  return text ? shorten(cleanLines(text, false).join("\n"), MAX_TEXT) : undefined;
}

function shorten(text: string, most: number): string {
  return text.length > most ? clipLine(text.slice(0, most), text.length - most) : text;
}

function tenths(ms: number): number {
  return Math.round(ms * 10) / 10;
}
