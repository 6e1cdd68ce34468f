import { CONTROLS, LINK_END, RESET, stripStyles } from "./escapes.js";
import { mask, maskUnfinished } from "./mask.js";

export const MAX_LINE = 65_536;
/** Leaves room for the mark, so that clipping a clipped line changes nothing. */
const KEPT = MAX_LINE - 40;
const CONTROL = /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/;
const COLOR = /^\x1b\[[\d;:]{0,100}m$/;
const HYPERLINK = /^\x1b\]8;([\w=:.-]*);([ -~\xa0-\uffff]*)(?:\x07|\x1b\\)$/;
const TAB_STOP = 8;
const MAX_PIECES = 4096;

/**
 * Makes text safe to print as one line. Secrets are masked. Colours and hyperlinks survive if `color` is on, and are
 * closed at the end; every other control goes. A carriage return overwrites the line, and a newline becomes a space.
 */
export function cleanLine(text: string, color: boolean): string {
  const line = clipLine(mask(text));
  return CONTROL.test(line) ? removeControls(line.replace(/\r?\n/g, " "), color) : line;
}

/** As `cleanLine`, for text that may span lines. One trailing newline is not a line of its own. */
export function cleanLines(
  text: string,
  color: boolean,
  clip: (line: string) => string = clipLine,
): string[] {
  const masked = mask(text);
  if (!CONTROL.test(masked)) return [clip(masked)];
  return splitLines(masked).map((line) => removeControls(clip(line), color));
}

export function splitLines(text: string): string[] {
  const lines = text.split("\n");
  if (lines.length > 1 && lines.at(-1) === "") lines.pop();
  return lines;
}

/** On a screen a carriage return overwrites the line. In a record it must not take back what came before. */
export function showReturns(text: string): string {
  return text.replace(/\r(?=[^\r\n])/g, "\\r");
}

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

/** Of the parts between carriage returns, the last that shows anything is the one a terminal would leave. */
function removeControls(line: string, color: boolean): string {
  let end = line.length;
  while (end > 0) {
    const start = line.lastIndexOf("\r", end - 1) + 1;
    const part = start === end ? "" : cleanPart(line.slice(start, end), color);
    if (stripStyles(part) !== "") return part;
    end = start - 1;
  }
  return "";
}

/** Not by `replace`, which would hold every match of a huge line at once. */
function cleanPart(part: string, color: boolean): string {
  const pieces: string[] = [];
  let body = "";
  let from = 0;
  let column = 0;
  let colorEnd = "";
  let linkEnd = "";
  CONTROLS.lastIndex = 0;
  for (let match = CONTROLS.exec(part); match; match = CONTROLS.exec(part)) {
    const token = match[0];
    let kept = "";
    column += match.index - from;
    if (token === "\t" || token === "\u2028" || token === "\u2029") {
      kept = " ".repeat(token === "\t" ? TAB_STOP - (column % TAB_STOP) : 1);
      column += kept.length;
    } else if (color && COLOR.test(token)) {
      kept = token;
      colorEnd = token === RESET ? "" : RESET;
    } else if (color && HYPERLINK.test(token)) {
      const [, parameters, url] = HYPERLINK.exec(token) ?? [];
      kept = url ? `\x1b]8;${parameters};${url}\x07` : LINK_END;
      linkEnd = url ? LINK_END : "";
    }
    if (pieces.push(part.slice(from, match.index) + kept) === MAX_PIECES) body += pieces.splice(0).join("");
    from = CONTROLS.lastIndex;
  }
  return body + pieces.join("") + part.slice(from) + linkEnd + colorEnd;
}
