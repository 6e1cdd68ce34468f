import { maskUnfinished } from "./mask.js";

export const MAX_LINE = 65_536;

/** Leaves room for the mark, so that clipping a clipped line changes nothing. */
const KEPT = MAX_LINE - 40;

/** Cuts an overlong line and says so. `dropped` counts characters that the caller has let go already. */
export function clipLine(line: string, dropped = 0): string {
  if (line.length <= MAX_LINE && dropped === 0) return line;
  const shown = dropOverwritten(line);
  if (shown.length <= MAX_LINE && dropped === 0) return copyString(shown);
  const dividesPair = (shown.codePointAt(KEPT - 1) ?? 0) > 0xffff;
  const end = dividesPair ? KEPT - 1 : Math.min(KEPT, shown.length);
  return `${copyString(maskUnfinished(shown.slice(0, end)))} ... [${shown.length - end + dropped} characters cut]`;
}

export function clipLines(text: string): string {
  return text.length <= MAX_LINE ? text : text.replace(/[^\n]+/g, (line) => clipLine(line));
}

/** Keeps what follows the last carriage return that has anything after it. */
export function dropOverwritten(line: string): string {
  let end = line.length;
  while (end > 0 && line.charCodeAt(end - 1) === 13) end--;
  return line.slice(line.lastIndexOf("\r", end - 1) + 1, end);
}

/** A slice keeps the whole string that it was cut from alive. Joining and slicing again makes a copy, which does not. */
export function copyString(text: string): string {
  return ` ${text}`.slice(1);
}
