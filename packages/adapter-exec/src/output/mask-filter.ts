import type { TextSink } from "./channel.js";

const MARK = "::add-mask::";
/** As on GitHub, the mark counts only at the start of a line, after any spaces. */
const REQUEST = /(?<![^\r\n])[ \t\uFEFF]*::add-mask::([^\n]*)\n/gi;
const ESCAPES: Record<string, string> = { "%0D": "\r", "%0A": "\n", "%25": "%" };
/** An unfinished line is not held without bound. A request loses what is past this. */
const MAX_HELD = 2 ** 20;

/** Takes `::add-mask::value` lines out of a stream's text, and gives their values to `onSecret`. */
export class MaskFilter implements TextSink {
  readonly #onSecret: (value: string) => void;
  readonly #sink: TextSink | undefined;
  /** An unfinished line that is a request, or may yet become one. */
  #held = "";
  /** Whether part of the current line has been passed on, so that it cannot be a request. */
  #isMidLine = false;

  constructor(onSecret: (value: string) => void, sink: TextSink | undefined) {
    this.#onSecret = onSecret;
    this.#sink = sink;
  }

  write(chunk: string): void {
    const text = this.#held + chunk;
    const from = this.#isMidLine ? text.search(/[\r\n]|$/) : 0;
    const rest = this.#takeRequests(text.slice(from));
    const heldFrom = unsureFrom(rest);
    const passed = text.slice(0, from) + rest.slice(0, heldFrom);
    this.#held = rest.slice(heldFrom, heldFrom + MAX_HELD);
    if (passed === "") return;
    this.#isMidLine = !passed.endsWith("\n") && !passed.endsWith("\r");
    this.#sink?.write(passed);
  }

  end(): void {
    // A request needs no newline at the very end.
    if (this.#takeRequests(`${this.#held}\n`) !== "") this.#sink?.write(this.#held);
    this.#held = "";
    this.#sink?.end();
  }

  #takeRequests(text: string): string {
    if (!text.includes("::")) return text;
    return text.replace(REQUEST, (_line, data: string) => {
      const written = data.trim();
      const unescaped = written.replace(/%0D|%0A|%25/g, (code) => ESCAPES[code] ?? code);
      // GitHub's toolkit escapes the value, and a script's `echo` does not.
      for (const value of new Set([unescaped, written])) this.#onSecret(value);
      return "";
    });
  }
}

/** Where the part of the unfinished last line begins that is a request so far; otherwise the text's end. */
function unsureFrom(text: string): number {
  let start = text.lastIndexOf("\n") + 1;
  // A carriage return starts the line afresh.
  for (const part of text.slice(start).split("\r")) {
    const opening = part
      .replace(/^[ \t\uFEFF]*/, "")
      .slice(0, MARK.length)
      .toLowerCase();
    const mayGrow = start + part.length === text.length && part.length < MAX_HELD;
    if (opening === MARK || (mayGrow && MARK.startsWith(opening))) return start;
    start += part.length + 1;
  }
  return text.length;
}
