import { cleanLines } from "../../base/text/clean.js";
import { clipLine } from "../../base/text/clip.js";
import { failedWithText } from "../../output/views/parts.js";
import type { Span } from "../timeline.js";
import type { TaskData } from "./data.js";
import { errorText } from "./details.js";

const MAX_TITLE = 1000;
const MAX_TEXT = 20_000;

/** A task as the page gets it, without its lists. `origin` is the run's start. */
export function taskData(span: Span, origin: number, isCritical: boolean): TaskData {
  const { state, elapsedMs, attempts, message, hint, allowed } = span.finish;
  return {
    id: span.number,
    parent: span.parent?.number,
    title: shortTitle(span),
    state,
    start: span.start === undefined ? undefined : tenths(span.start - origin),
    ms: tenths(elapsedMs),
    attempts: attempts > 1 ? attempts : undefined,
    message: failedWithText(span.finish) ? undefined : paragraph(message),
    error: paragraph(ownError(span)),
    hint: paragraph(hint),
    critical: isCritical || undefined,
    allowed: allowed || undefined,
    collapsed: (span.collapses && !hasTrouble(span)) || undefined,
  };
}

export function shortTitle({ title }: Span): string {
  return shorten(title, MAX_TITLE);
}

/** The error that a failed task has to tell. */
export function ownError({ finish: { state, error }, children }: Span): string | undefined {
  if (state !== "failed" || !error) return undefined;
  // The task that told it first may be missing, as from the tail of a recording.
  const isToldBelow = children.some(({ finish }) => finish.state === "failed");
  return errorText(isToldBelow ? error : { ...error, repeated: false }, false) || undefined;
}

function hasTrouble({ finish: { state }, children }: Span): boolean {
  return (state !== "succeeded" && state !== "skipped") || children.some(hasTrouble);
}

function paragraph(text: string | undefined): string | undefined {
  return text ? shorten(cleanLines(text, false).join("\n"), MAX_TEXT) : undefined;
}

function shorten(text: string, most: number): string {
  return text.length > most ? clipLine(text.slice(0, most), text.length - most) : text;
}

function tenths(ms: number): number {
  return Math.round(ms * 10) / 10;
}
