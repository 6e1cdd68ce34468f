import { defuseCommands } from "../base/text/clean.js";
import { printWidth } from "../output/terminal/size.js";
import { Spool } from "../output/terminal/spool.js";
import { screenFor } from "../output/terminal/terminal.js";
import type { OutputStream } from "../types/options.js";
import type { MessageLook, Settings } from "./settings.js";
import type { Kind } from "./types.js";

export const INDENT = "  ";

/** What a logger and its children share: options, indentation, and the lines that an open step holds. */
export class Printer {
  readonly settings: Settings;
  depth = 0;
  /** Ends the open step, if there is one. */
  endStep: ((failed: boolean) => void) | undefined;
  #held: Spool | undefined;
  #heldEndsInText = false;

  constructor(settings: Settings) {
    this.settings = settings;
  }

  get margin(): string {
    return INDENT.repeat(this.depth + (this.#held ? 1 : 0));
  }

  /** Prints the lines that `make` gives, without calling it if `kind` is below the level. */
  print(kind: Kind, make: (look: MessageLook, width: number) => string[], margin = this.margin): void {
    if (!this.settings.allows(kind)) return;
    const stream = this.settings.streamFor(kind);
    const look = this.settings.lookOn(stream);
    let text = "";
    for (const line of make(look, printWidth(stream) - margin.length)) {
      text += `${line && margin + (look.onGitHub ? defuseCommands(line) : line)}\n`;
    }
    if (text === "") return;
    if (!this.#held) printNow(stream, text);
    else {
      this.#held.add(stream, text);
      this.#heldEndsInText = text !== "\n";
    }
  }

  /** Whether a heading needs a blank line before it. */
  endsInText(): boolean {
    return this.#held ? this.#heldEndsInText : screenFor(this.settings.streamFor("info")).endsInText;
  }

  /** Holds lines until the returned function is called, which prints `heading` and then them. */
  hold(): (heading: () => void) => void {
    const held = new Spool();
    this.#held = held;
    this.#heldEndsInText = false;
    return (heading) => {
      this.#held = undefined;
      heading();
      held.drain(printNow);
    };
  }
}

function printNow(stream: OutputStream, text: string): void {
  screenFor(stream).printNow(stream, text);
}
