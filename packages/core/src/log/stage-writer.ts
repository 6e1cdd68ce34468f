import type { Writable } from "node:stream";
import { builtin } from "../base/builtin.js";
import { stream as checkStream } from "../base/check.js";
import { isStandard, write } from "../output/terminal/streams.js";
import type { OutputStream } from "../types/options.js";

const COLORS = String.raw`^(?:\x1b\[[\d;]*m)*`;

/** What `stageWriter` gives. */
export interface StageWriter extends Writable {
  /** Whether any text has come since it was made or reset. */
  readonly hasWritten: boolean;
  /** Makes the next title count as the first. */
  reset(): void;
}

/** Passes text on, with a blank line before each line that starts with an emoji, unless it is first or has one. */
export function stageWriter(target: OutputStream): StageWriter {
  checkStream(target, "stream");
  const title = new RegExp(
    String.raw`${COLORS}(?:\p{Emoji_Presentation}|\p{Extended_Pictographic}\uFE0F)`,
    "u",
  );
  // The start of a line that could still turn out to be a title once more of it comes.
  const undecided = new RegExp(String.raw`${COLORS}(?:\x1b(?:\[[\d;]*)?|\p{Extended_Pictographic})?$`, "u");
  const decoder = new (builtin("node:string_decoder").StringDecoder)();
  let held = "";
  let atLineStart = true;
  let afterText = false;

  function space(text: string, isLast: boolean): string {
    let output = "";
    const lines = (held + text).split(/(?<=\n)/);
    held = "";
    for (const line of lines) {
      if (atLineStart && !isLast && line.length < 256 && undecided.test(line) && !title.test(line))
        held = line;
      else {
        output += atLineStart && afterText && title.test(line) ? `\n${line}` : line;
        afterText = !atLineStart || line.trim() !== "";
        atLineStart = line.endsWith("\n");
      }
    }
    return output;
  }

  function pass(text: string, done: () => void): void {
    if (isStandard(target)) {
      write(target, text);
      done();
      return;
    }
    const { once } = target as Partial<Writable>;
    if (text !== "" && target.write(text) === false && once) once.call(target, "drain", done);
    else done();
  }

  const writer = new (builtin("node:stream").Writable)({
    write(chunk: Buffer, _encoding, done) {
      stages.hasWritten ||= chunk.length > 0;
      pass(space(decoder.write(chunk), false), done);
    },
    final: (done) => pass(space(decoder.end(), true), done),
  });
  const reset = (): void => {
    stages.hasWritten = afterText = false;
  };
  const stages = Object.assign(writer, { hasWritten: false, reset });
  return stages;
}
