import { splitLines } from "../base/text/clean.js";
import { clipLine, copyString, dropOverwritten } from "../base/text/clip.js";
import { Tail } from "../base/text/tail.js";

const MAX_LINES = 10;
/** Once finished tasks hold this many characters, each further one keeps only its very last line. */
const MAX_CHARACTERS = 2 ** 24;

/** 500 characters and the rest of the word, because GitHub would not mask half of a token. */
export const READABLE_START: RegExp = /^.{0,500}[!-~]*/su;

/** Holds the last log lines of each running task. */
export class LastLines {
  readonly #messages = new Map<number, Tail>();
  #charactersTaken = 0;

  add(id: number, message: string): void {
    const tail = this.#messages.get(id) ?? new Tail(MAX_LINES);
    this.#messages.set(id, tail);
    tail.push(message);
  }

  /** The lines are not cleaned yet, so that a secret which is registered later is still found in them. */
  take(id: number): string[] {
    const count = this.#charactersTaken < MAX_CHARACTERS ? MAX_LINES : 1;
    const lines = (this.#messages.get(id)?.newest() ?? []).flatMap(splitLines).slice(-count).map(shorten);
    for (const line of lines) this.#charactersTaken += line.length;
    return lines;
  }

  forget(id: number): void {
    this.#messages.delete(id);
  }
}

function shorten(text: string): string {
  const line = dropOverwritten(text);
  const start = READABLE_START.exec(line)?.[0] ?? "";
  return copyString(clipLine(start, line.length - start.length));
}
