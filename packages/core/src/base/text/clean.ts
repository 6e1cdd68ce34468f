import { clipLine, MAX_LINE } from "./clip.js";
import { LINK_END, RESET, stripStyles } from "./escapes.js";

const CONTROL = /[\x00-\x1f\x7f-\x9f\u2028\u2029]/;

// A control sequence, a terminated string (OSC, DCS and the like), a short escape, or a lone control.
// No branch can scan past the next ESC, which keeps the whole pass linear.
const TOKEN =
  /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]?|\x1b[\]PX^_][^\x07\x1b\x9c]*(?:\x07|\x1b\\|\x9c)|\x1b[ -/]*[0-~]?|[\x00-\x1f\x7f-\x9f\u2028\u2029]/g;
const COLOR = /^\x1b\[[\d;:]{0,100}m$/;
const HYPERLINK = /^\x1b\]8;([\w=:.-]*);([ -~\xa0-\uffff]*)(?:\x07|\x1b\\)$/;
const TAB_STOP = 8;
const ESCAPE = 0x1b;
const MAX_PIECES = 4096;

/**
 * Makes text safe to print as one line. Colours and hyperlinks survive if `color` is on, and are closed at
 * the end; every other control goes. A carriage return overwrites the line, and a newline becomes a space.
 */
export function cleanLine(text: string, color: boolean): string {
  return isClean(text) ? clipLine(text) : removeControls(clipLine(text).replace(/\r?\n/g, " "), color);
}

/** As `cleanLine`, for text that may span lines. One trailing newline is not a line of its own. */
export function cleanLines(text: string, color: boolean): string[] {
  if (isClean(text)) return [clipLine(text)];
  return splitLines(text).map((line) => removeControls(clipLine(line), color));
}

/** As `cleanLines`, with no colour and no limit on length. */
export function cleanLinesInFull(text: string): string[] {
  return isClean(text) ? [text] : splitLines(text).map((line) => removeControls(line, false));
}

export function isOneCleanLine(text: string): boolean {
  return text.length <= MAX_LINE && isClean(text);
}

function isClean(text: string): boolean {
  // Reading a character also flattens a concatenated string, which a regex would take a slow path to do.
  return text.charCodeAt(0) !== ESCAPE && !CONTROL.test(text);
}

function splitLines(text: string): string[] {
  const lines = text.split("\n");
  if (lines.length > 1 && lines.at(-1) === "") lines.pop();
  return lines;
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

function cleanPart(part: string, color: boolean): string {
  let colored = false;
  let linked = false;
  let shift = 0; // How far the visible column is from the offset in `part`.
  const body = replaceTokens(part, (token, offset) => {
    const column = offset + shift;
    shift -= token.length;
    if (token === "\t" || token === "\u2028" || token === "\u2029") {
      const spaces = token === "\t" ? TAB_STOP - (column % TAB_STOP) : 1;
      shift += spaces;
      return " ".repeat(spaces);
    }
    if (!color) return "";
    if (COLOR.test(token)) {
      colored = token !== RESET;
      return token;
    }
    const hyperlink = HYPERLINK.exec(token);
    if (!hyperlink) return "";
    linked = hyperlink[2] !== "";
    return linked ? `\x1b]8;${hyperlink[1]};${hyperlink[2]}\x07` : LINK_END;
  });
  return body + (linked ? LINK_END : "") + (colored ? RESET : "");
}

/** As `text.replace(TOKEN, replacer)`, which would hold every match of a huge line at once. */
function replaceTokens(text: string, replacer: (token: string, offset: number) => string): string {
  const pieces: string[] = [];
  let replaced = "";
  let from = 0;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    pieces.push(text.slice(from, match.index) + replacer(match[0], match.index));
    from = TOKEN.lastIndex;
    if (pieces.length === MAX_PIECES) replaced += pieces.splice(0).join("");
  }
  return replaced + pieces.join("") + text.slice(from);
}

/** GitHub's runner obeys `##[command]` anywhere in a line, and `::command::` after leading spaces. */
export function defuseCommands(line: string): string {
  return line.replaceAll("##[", "## [").replace(/^([\s\x85]*):(?=:)/, "$1: ");
}
