import { MAX_EVENT_LINE } from "../../events/encode.js";

/** Leaves room for a CI log's timestamp and the like. */
export const MAX_LINE: number = MAX_EVENT_LINE + 1024;
/** A string cannot hold this, as its quotes would be escaped. So it begins an object, whatever came before. */
const OPENING = /\{\s*"[\w@$][^"\n]{0,100}"\s*:/g;
/** The start of an opening, or of a colour code, at the end of a chunk. */
const UNFINISHED_OPENING = /\{\s*(?:"[^"\n]*(?:"\s*)?)?$/;
const UNFINISHED_CODE = /\x1b(?:\[[0-?]*)?$/;
const ESCAPE_CODE = /\x1b\[[0-?]*[ -/]*[@-~]/g;
const LOOK_BACK = 200;
const MAX_DEPTH = 100;

// Every character of a recording is compared with these, and numbers are much quicker for that than strings.
const NEWLINE = 0x0a;
const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

const BROKEN = -1;
const UNFINISHED = -2;

/**
 * Finds the JSON objects in any text, be they one a line, indented, in an array or in colour. `onText` gets everything
 * else, in order. If `onObject` gives `false`, the object counts as other text, and the objects inside it are offered.
 */
export function objectFinder(
  onObject: (json: string) => boolean,
  onText: (text: string) => void,
): (chunk: string, isLast?: boolean) => void {
  let pending = "";
  let pendingCode = "";
  return (chunk, isLast) => {
    const coloured = pendingCode + chunk;
    pendingCode = UNFINISHED_CODE.exec(coloured.slice(-LOOK_BACK))?.[0] ?? "";
    const plain = coloured.slice(0, coloured.length - pendingCode.length).replace(ESCAPE_CODE, "");
    // `join` makes a flat string, whose characters are quicker to read than those of a chain of parts.
    const text = [pending, plain].join("");
    let passed = 0;
    let start = nextOpening(text, 0);
    while (start !== -1) {
      if (start > passed) onText(text.slice(passed, start));
      const end = endOfObject(text, start);
      if (end === UNFINISHED && !isLast && text.length - start <= MAX_LINE) {
        pending = text.slice(start);
        return;
      }
      passed = end > 0 && onObject(text.slice(start, end)) ? end : start;
      start = nextOpening(text, Math.max(passed, start + 1));
    }
    const rest = text.slice(passed);
    pending = isLast ? "" : (UNFINISHED_OPENING.exec(rest.slice(-LOOK_BACK))?.[0] ?? "");
    onText(rest.slice(0, rest.length - pending.length));
  };
}

function nextOpening(text: string, from: number): number {
  OPENING.lastIndex = from;
  return OPENING.exec(text)?.index ?? -1;
}

/** Follows the braces. It checks just enough to see where an object was cut off and something else begins. */
function endOfObject(text: string, start: number): number {
  let depth = 0;
  let isValueDue = true;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= SPACE) continue;
    if ((code === OPEN_BRACE || code === QUOTE) && !isValueDue) return BROKEN;
    if (code === OPEN_BRACE && ++depth > MAX_DEPTH) return BROKEN;
    if (code === CLOSE_BRACE && --depth === 0) return at + 1;
    isValueDue = code === OPEN_BRACE || code === OPEN_BRACKET || code === COLON || code === COMMA;
    if (code !== QUOTE) continue;
    for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) {
      if (text.charCodeAt(at) === BACKSLASH) at++;
      if (text.charCodeAt(at) === NEWLINE) return BROKEN;
    }
  }
  return UNFINISHED;
}
