import { beforeEnd } from "../base/process/fatal-signals.js";
import { lifetime } from "../base/process/lifetime.js";
import { cleanLines } from "../base/text/clean.js";
import { readEnvironmentSecrets } from "../base/text/environment-secrets.js";
import { mask } from "../base/text/mask.js";
import { steady } from "../base/time.js";
import { temporaryLogOf } from "../output/agent.js";
import { noPaint } from "../output/style/paint.js";
import { printWidth } from "../output/terminal/size.js";
import { Spool } from "../output/terminal/spool.js";
import { screenFor } from "../output/terminal/terminal.js";
import { write } from "../output/terminal/write.js";
import { cutRow } from "../output/views/row.js";
import type { OutputStream } from "../types/options.js";
import { currentAttempt } from "../work/context.js";
import type { MessageLook, Settings } from "./settings.js";
import type { Kind } from "./types.js";

export const INDENT = "  ";

export type MakeLines = (look: MessageLook, width: number) => string[];

/** A live line or a step that has not ended. */
export interface OpenRow {
  redraw(isMilestone: boolean): void;
  /** Takes the row away, with `replace` printing whatever stays in its place. */
  close(replace?: () => void): void;
}

/** What a logger and its children share: options, indentation, and the lines that an open step holds. */
export class Printer {
  readonly settings: Settings;
  depth = 0;
  /** Ends the open step, if there is one. */
  endStep: ((kind: Kind) => void) | undefined;
  #held: Spool | undefined;
  #heldEndsInText = false;
  /** What `write` has put in a step since the last finished line. */
  #heldStart = "";
  /** The stream on which `write` has left a line unfinished. */
  #unfinished: OutputStream | undefined;

  constructor(settings: Settings) {
    this.settings = settings;
  }

  get margin(): string {
    return INDENT.repeat(this.depth + (this.#held ? 1 : 0));
  }

  /** Prints the lines that `make` gives, without calling it if `kind` is below the level. */
  print(kind: Kind, make: MakeLines, margin = this.margin): void {
    if (!this.settings.allows(kind)) return;
    readEnvironmentSecrets();
    const look = this.settings.lookFor(kind);
    const { stream } = look;
    copyToLogFiles(look, make);
    const lines = make(look, printWidth(stream) - margin.length);
    this.#endHeldLine();
    this.#send(stream, lines.map((line) => `${line && margin + line}\n`).join(""), printNow);
  }

  /** Prints text at the margin, with no symbol and no newline of its own. */
  write(kind: Kind, text: string): void {
    if (!this.settings.allows(kind)) return;
    readEnvironmentSecrets();
    const look = this.settings.lookFor(kind);
    const { stream } = look;
    const linesOf = ({ paint }: MessageLook): string[] => cleanLines(text, paint.color);
    copyToLogFiles(look, linesOf);
    // As a write of the program's, so that the screen knows of the unfinished line.
    const send = (target: OutputStream, clean: string): void =>
      write(target, screenFor(target).defused(clean));
    if (stream !== this.#unfinished) this.#endHeldLine();
    const lines = linesOf(look).map((line, index) =>
      line === "" || (index === 0 && stream === this.#unfinished) ? line : this.margin + line,
    );
    const indented = lines.join("\n") + (text.endsWith("\n") ? "\n" : "");
    this.#send(stream, indented, send);
  }

  /** Shows `text` among the live rows, if the logger animates. `finish` is called if the process ends first. */
  openRow(text: (look: MessageLook, now: number, width: number) => string, finish: () => void): OpenRow {
    const stream = this.settings.streamFor("info");
    const screen = this.settings.animates ? screenFor(stream) : undefined;
    const rows = (width: number): string[] => {
      readEnvironmentSecrets();
      const look = this.settings.lookFor("info");
      return [cutRow(text(look, steady(), width), width, look)];
    };
    const region = { stream, rows };
    const stopWatching = beforeEnd(finish, () => lifetime().stopReason && finish());
    screen?.show(region);
    return {
      redraw: (isMilestone) => screen?.refresh(Date.now(), isMilestone),
      close(replace) {
        stopWatching();
        screen?.hide(region);
        replace?.();
        this.redraw(false);
      },
    };
  }

  /** Whether a heading needs a blank line before it. */
  endsInText(): boolean {
    return this.#held ? this.#heldEndsInText : screenFor(this.settings.streamFor("info")).position.endsInText;
  }

  /** Holds lines until the returned function is called, which prints `heading` and then them. */
  hold(): (heading: () => void) => void {
    const held = new Spool();
    this.#held = held;
    this.#heldEndsInText = false;
    this.#unfinished = undefined;
    return (heading) => {
      this.#endHeldLine();
      this.#held = undefined;
      heading();
      held.drain(printNow);
    };
  }

  /** The screen sees to an unfinished line that is on it, but what a step holds must be whole lines. */
  #endHeldLine(): void {
    if (this.#held && this.#unfinished) this.#send(this.#unfinished, "\n", printNow);
  }

  #send(stream: OutputStream, text: string, send: typeof printNow): void {
    if (text === "") return;
    this.#unfinished = text.endsWith("\n") ? undefined : stream;
    if (!this.#held) send(stream, text);
    else {
      this.#heldEndsInText = this.#heldStart + text !== "\n";
      if (this.#unfinished) this.#heldStart += text;
      else {
        // The start may hold a secret that was registered since, or part of one.
        this.#held.addText(stream, this.#heldStart ? mask(this.#heldStart + text) : text);
        this.#heldStart = "";
      }
    }
  }
}

function printNow(stream: OutputStream, text: string): void {
  screenFor(stream).printNow(stream, text);
}

/** A message from inside a task also goes to that task's log files. */
function copyToLogFiles(look: MessageLook, make: MakeLines): void {
  const task = currentAttempt()?.task;
  if (!task) return;
  const temporary = temporaryLogOf(task.id);
  for (const file of temporary ? [temporary] : task.output.logFiles) {
    const text = make({ ...look, paint: noPaint, stacks: true, isRecord: true }, Infinity).join("\n");
    if (text !== "") file.note(look.symbols.pipe, text, task.id);
  }
}
