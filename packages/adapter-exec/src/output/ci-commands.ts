// The commands that a tool prints for a CI runner. The syntax is that of ActionCommand.cs in actions/runner, and of
// Command.cs in azure-pipelines-agent: `::name::` counts only at the start of a line, and the others anywhere in it.
import { sendToCi } from "tasklight/adapter";
import type { TextSink } from "./decoding.js";
import type { OnLine } from "./lines.js";

/** A command that registers a secret, up to its value. */
const MASK_COMMAND =
  /(?<=[\r\n])[ \t\uFEFF]*::add-mask::|##\[add-mask\]|##vso\[task\.(?:setsecret\b|setvariable (?=[^\]\n]*\bissecret\s*=\s*true))[^\]\n]*\]/gi;

/** The start of any command, or what may become one when more text arrives. */
const COMMAND_START = /(?<=[\r\n])[ \t\uFEFF]*(?:::|:?$)|##(?:vso)?\[|#(?:#(?:v(?:so?)?)?)?$/gi;

const ANNOTATION =
  /^[ \t\uFEFF]*(::(?:error|warning|notice)(?: .*?)?::(.*))$|(##vso\[task\.(?:log)?issue\b[^\]]*\](.*))$/i;

const GITHUB_ESCAPES = /%0D|%0A|%25/g;
const BRACKET_ESCAPES = /%0D|%0A|%3B|%5D|%25/g;
const AZURE_ESCAPES = /%0D|%0A|%3B|%5D|%AZP25/g;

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
      const commandStart = text.endsWith("\n") ? undefined : COMMAND_START.exec(text);
      const heldFrom = commandStart?.index ?? text.length;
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

/** Sends annotations to the CI runner, and gives every other line to `log`. `onSent` gets an annotation's message. */
export function withAnnotations(log: OnLine | undefined, onSent?: OnLine): OnLine {
  return (line) => {
    const match = ANNOTATION.exec(line);
    const command = match?.[1] ?? match?.[3];
    if (!match || !command || !sendToCi(command)) return log?.(line);
    // What the line had in front of the command stays.
    const message = line.slice(0, match.index) + unescapeData(command, match[2] ?? match[4] ?? "");
    if (message !== "") onSent?.(message);
  };
}

/** Undoes the escapes in `data`, which is the part of `command` after its name and properties. */
function unescapeData(command: string, data: string): string {
  const escapesAfterHashes = command.startsWith("##[") ? BRACKET_ESCAPES : AZURE_ESCAPES;
  const escapes = command.startsWith("::") ? GITHUB_ESCAPES : escapesAfterHashes;
  return data.replace(escapes, (code) => (code === "%AZP25" ? "%" : decodeURIComponent(code)));
}
