import { COMMAND_START, MASK_COMMAND, unescapeData } from "./ci-commands.js";
import type { TextSink } from "./decoding.js";

/** An unfinished line is not held without bound. A command loses what is past this. */
const MAX_HELD = 2 ** 20;

/** Gets a mask command as it was printed, and the forms of the value that it registers. */
type OnMask = (command: string, values: string[]) => void;

/** Takes commands such as `::add-mask::value` out of a stream's text. */
export function maskFilter(onMask: OnMask, sink: TextSink | undefined): TextSink {
  /** The end of an unfinished line, from where it may be a command. */
  let held = "";
  /** The last character that was passed on, which shows whether the next one starts a line. */
  let previous = "\n";
  return {
    write(chunk) {
      const text = removeCommands(previous + held + chunk, onMask);
      COMMAND_START.lastIndex = Math.max(1, text.lastIndexOf("\n") + 1);
      const heldFrom = COMMAND_START.exec(text)?.index ?? text.length;
      held = text.slice(heldFrom, heldFrom + MAX_HELD);
      previous = text.charAt(heldFrom - 1);
      if (heldFrom > 1) sink?.write(text.slice(1, heldFrom));
    },
    end() {
      // A command needs no newline at the very end.
      const rest = held && removeCommands(`${previous}${held}\n`, onMask).slice(1, -1);
      if (rest !== "") sink?.write(rest);
      sink?.end();
    },
  };
}

/** Removes the commands whose lines are complete. The first character of `text` is only context, and stays. */
function removeCommands(text: string, onMask: OnMask): string {
  if (!text.includes("::") && !text.includes("##")) return text;
  let kept = "";
  let from = 0;
  for (const { 0: match, index } of text.matchAll(MASK_COMMAND)) {
    if (index === 0 || index < from) continue;
    const end = text.indexOf("\n", index);
    if (end === -1) break;
    const opening = match.trimStart();
    const data = text.slice(index + match.length, end).trim();
    // A runner ends the line at a carriage return, and would print what follows, so each part is sent by itself.
    // A runner's toolkit escapes the value, and a script's `echo` does not.
    for (const part of data.split(/\r+/))
      onMask(opening + part, [...new Set([unescapeData(opening, part), part])]);
    kept += text.slice(from, index);
    // Text in front of the command keeps its newline.
    from = /[\r\n]/.test(text.charAt(index - 1)) ? end + 1 : end;
  }
  return kept + text.slice(from);
}
