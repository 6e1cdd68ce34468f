// A row is a mark, a text and muted notes. Those of tasks, messages, live lines and steps are all put together here.
import { cutToWidth } from "../../base/text/width.js";
import type { Look } from "../style/look.js";

/** `✓ text  note  note`. Empty parts are left out. */
export function rowText(mark: string, text: string, notes: readonly string[], { paint }: Look): string {
  return (mark && `${mark} `) + text + paint.muted(joinNotes(notes));
}

export function joinNotes(notes: readonly string[]): string {
  let joined = "";
  for (const note of notes) if (note) joined += `  ${note}`;
  return joined;
}

/** The mark of work that is under way. */
export function spinnerMark({ paint, spinner }: Look, now: number, frameMs = spinner.interval): string {
  return paint.accent(spinner.frames[Math.floor(now / frameMs) % spinner.frames.length] ?? "");
}

/** A row that may still change is cut to the screen, where a final one wraps. */
export function cutRow(line: string, width: number, { symbols }: Look): string {
  return cutToWidth(line, width, symbols.ellipsis);
}
