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

export interface ObjectListener {
  /** Gives `false` to have the object treated as other text, and the objects inside it offered. */
  object(json: string): boolean;
  /** Gets everything else, in order. */
  text(text: string): void;
}

/** Finds the JSON objects in any text, be they one a line, indented, in an array or in colour. */
export class ObjectFinder {
  readonly #listener: ObjectListener;
  readonly #maxLength: number;
  #pending = "";
  #pendingCode = "";

  constructor(listener: ObjectListener, maxLength: number) {
    this.#listener = listener;
    this.#maxLength = maxLength;
  }

  write(chunk: string): void {
    const text = this.#pendingCode + chunk;
    this.#pendingCode = UNFINISHED_CODE.exec(text.slice(-LOOK_BACK))?.[0] ?? "";
    const whole = text.slice(0, text.length - this.#pendingCode.length).replace(ESCAPE_CODE, "");
    // `join` makes a flat string, whose characters are quicker to read than those of a chain of parts.
    this.#pending = [this.#pending, whole].join("");
    this.#search(false);
  }

  end(): void {
    this.#search(true);
  }

  #search(isLast: boolean): void {
    const text = this.#pending;
    let passed = 0;
    const passUpTo = (end: number): void => {
      if (end > passed) this.#listener.text(text.slice(passed, end));
      passed = Math.max(passed, end);
    };
    for (
      let start = nextOpening(text, 0);
      start !== -1;
      start = nextOpening(text, Math.max(passed, start + 1))
    ) {
      passUpTo(start);
      const end = endOfObject(text, start);
      if (end === UNFINISHED && !isLast && text.length - start <= this.#maxLength) {
        this.#pending = text.slice(start);
        return;
      }
      if (end > 0 && this.#listener.object(text.slice(start, end))) passed = end;
    }
    const unsure = isLast ? "" : (UNFINISHED_OPENING.exec(text.slice(-LOOK_BACK))?.[0] ?? "");
    passUpTo(text.length - unsure.length);
    this.#pending = text.slice(passed);
  }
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
