import { beforeEnd } from "../base/process/fatal-signals.js";
import { lifetime } from "../base/process/lifetime.js";
import { cleanLines } from "../base/text/clean.js";
import { readEnvironmentSecrets } from "../base/text/environment-secrets.js";
import { mask } from "../base/text/mask.js";
import { steady } from "../base/time.js";
import { temporaryLogOf } from "../output/agent.js";
import { noPaint } from "../output/style/paint.js";
import { Spool } from "../output/terminal/spool.js";
import { printWidth, write } from "../output/terminal/streams.js";
import { screenFor } from "../output/terminal/terminal.js";
import { cutRow } from "../output/views/parts.js";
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
  /** What the open step holds. `start` is what `write` has put there since the last finished line. */
  #held: { lines: Spool; start: string; endsInText: boolean } | undefined;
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
    const look = this.#begin(kind, make);
    if (!look) return;
    const lines = make(look, printWidth(look.stream) - margin.length);
    this.#endHeldLine();
    this.#send(look.stream, lines.map((line) => `${line && margin + line}\n`).join(""), printNow);
  }

  /** Prints text at the margin, with no symbol and no newline of its own. */
  write(kind: Kind, text: string): void {
    const linesOf = ({ paint }: MessageLook): string[] => cleanLines(text, paint.color);
    const look = this.#begin(kind, linesOf);
    if (!look) return;
    const goesOn = look.stream === this.#unfinished;
    if (!goesOn) this.#endHeldLine();
    const lines = linesOf(look).map((line, at) =>
      line === "" || (at === 0 && goesOn) ? line : this.margin + line,
    );
    this.#send(look.stream, lines.join("\n") + (text.endsWith("\n") ? "\n" : ""), writeAsProgram);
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
    return (this.#held ?? screenFor(this.settings.streamFor("info")).position).endsInText;
  }

  /** Holds lines until the returned function is called, which prints `heading` and then them. */
  hold(): (heading: () => void) => void {
    const lines = new Spool();
    this.#held = { lines, start: "", endsInText: false };
    this.#unfinished = undefined;
    return (heading) => {
      this.#endHeldLine();
      this.#held = undefined;
      heading();
      lines.drain(printNow);
    };
  }

  /** Gives a message's look, unless it is below the level. One from inside a task also goes to that task's log files. */
  #begin(kind: Kind, make: MakeLines): MessageLook | undefined {
    if (!this.settings.allows(kind)) return undefined;
    readEnvironmentSecrets();
    const look = this.settings.lookFor(kind);
    const task = currentAttempt()?.task;
    if (!task) return look;
    const temporary = temporaryLogOf(task.id);
    for (const file of temporary ? [temporary] : task.output.logFiles) {
      const text = make({ ...look, paint: noPaint, stacks: true, isRecord: true }, Infinity).join("\n");
      if (text !== "") file.note(look.symbols.pipe, text, task.id);
    }
    return look;
  }

  /** The screen sees to an unfinished line that is on it, but what a step holds must be whole lines. */
  #endHeldLine(): void {
    if (this.#held && this.#unfinished) this.#send(this.#unfinished, "\n", printNow);
  }

  #send(stream: OutputStream, text: string, send: typeof printNow): void {
    if (text === "") return;
    this.#unfinished = text.endsWith("\n") ? undefined : stream;
    const held = this.#held;
    if (held) {
      const all = held.start + text;
      // The start may hold a secret that was registered since, or part of one.
      if (!this.#unfinished) held.lines.addText(stream, held.start ? mask(all) : all);
      held.start = this.#unfinished ? all : "";
      held.endsInText = all !== "\n";
    } else send(stream, text);
  }
}

function printNow(stream: OutputStream, text: string): void {
  screenFor(stream).printNow(stream, text);
}

/** So that the screen knows of an unfinished line. */
function writeAsProgram(stream: OutputStream, text: string): void {
  write(stream, screenFor(stream).defused(text));
}
