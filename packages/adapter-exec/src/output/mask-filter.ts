import { COMMAND_START, MASK_COMMAND, unescapeData } from "./ci-commands.js";
import type { TextSink } from "./decoding.js";

/** An unfinished line is not held without bound. A command loses what is past this. */
const MAX_HELD = 2 ** 20;

/** Gets a mask command as it was printed, and the forms of the value that it registers. */
type OnMask = (command: string, values: string[]) => void;

/** Takes commands such as `::add-mask::value` out of a stream's text. */
export class MaskFilter implements TextSink {
  readonly #onMask: OnMask;
  readonly #sink: TextSink | undefined;
  /** The end of an unfinished line, from where it may be a command. */
  #held = "";
  /** The last character that was passed on, which shows whether the next one starts a line. */
  #previous = "\n";

  constructor(onMask: OnMask, sink: TextSink | undefined) {
    this.#onMask = onMask;
    this.#sink = sink;
  }

  write(chunk: string): void {
    const text = this.#removeCommands(this.#previous + this.#held + chunk);
    COMMAND_START.lastIndex = Math.max(1, text.lastIndexOf("\n") + 1);
    const heldFrom = COMMAND_START.exec(text)?.index ?? text.length;
    this.#held = text.slice(heldFrom, heldFrom + MAX_HELD);
    this.#previous = text.charAt(heldFrom - 1);
    if (heldFrom > 1) this.#sink?.write(text.slice(1, heldFrom));
  }

  end(): void {
    // A command needs no newline at the very end.
    const rest = this.#removeCommands(`${this.#previous}${this.#held}\n`).slice(1, -1);
    if (rest !== "") this.#sink?.write(rest);
    this.#held = "";
    this.#sink?.end();
  }

  /** Removes the commands whose lines are complete. The first character of `text` is only context, and stays. */
  #removeCommands(text: string): string {
    if (!text.includes("::") && !text.includes("##")) return text;
    let kept = "";
    let from = 0;
    for (const { 0: opening, index } of text.matchAll(MASK_COMMAND)) {
      if (index === 0 || index < from) continue;
      const end = text.indexOf("\n", index);
      if (end === -1) break;
      this.#report(opening.trimStart(), text.slice(index + opening.length, end).trim());
      kept += text.slice(from, index);
      // Text in front of the command keeps its newline.
      from = /[\r\n]/.test(text.charAt(index - 1)) ? end + 1 : end;
    }
    return kept + text.slice(from);
  }

  #report(opening: string, data: string): void {
    // A runner ends the line at a carriage return, and would print what follows, so each part is sent by itself.
    // A runner's toolkit escapes the value, and a script's `echo` does not.
    for (const part of data.split(/\r+/))
      this.#onMask(opening + part, [...new Set([unescapeData(opening, part), part])]);
  }
}
