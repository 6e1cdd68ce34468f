// The commands that a tool prints for a CI runner. The syntax is that of ActionCommand.cs in actions/runner, and of
// Command.cs in azure-pipelines-agent: `::name::` counts only at the start of a line, and the others anywhere in it.

/** A command that registers a secret, up to its value. */
export const MASK_COMMAND: RegExp =
  /(?<=[\r\n])[ \t\uFEFF]*::add-mask::|##\[add-mask\]|##vso\[task\.(?:setsecret\b|setvariable (?=[^\]\n]*\bissecret\s*=\s*true))[^\]\n]*\]/gi;

/** The start of any command, or what may become one when more text arrives. */
export const COMMAND_START: RegExp =
  /(?<=[\r\n])[ \t\uFEFF]*(?:::|:?$)|##(?:vso)?\[|#(?:#(?:v(?:so?)?)?)?$/gi;

const ANNOTATION =
  /^[ \t\uFEFF]*(::(?:error|warning|notice)(?: .*?)?::(.*))$|(##vso\[task\.(?:log)?issue\b[^\]]*\](.*))$/i;

const GITHUB_ESCAPES = /%0D|%0A|%25/g;
const BRACKET_ESCAPES = /%0D|%0A|%3B|%5D|%25/g;
const AZURE_ESCAPES = /%0D|%0A|%3B|%5D|%AZP25/g;

export interface Annotation {
  /** The command alone, as it was printed. */
  command: string;
  /** What the line had in front of the command, followed by the command's message. */
  text: string;
}

/** The error, warning or notice annotation in `line`, if it has one. */
export function findAnnotation(line: string): Annotation | undefined {
  const match = ANNOTATION.exec(line);
  if (!match) return undefined;
  const command = match[1] ?? match[3] ?? "";
  return { command, text: line.slice(0, match.index) + unescapeData(command, match[2] ?? match[4] ?? "") };
}

/** Undoes the escapes in `data`, which is the part of `command` after its name and properties. */
export function unescapeData(command: string, data: string): string {
  const escapes = command.startsWith("::")
    ? GITHUB_ESCAPES
    : command.startsWith("##[")
      ? BRACKET_ESCAPES
      : AZURE_ESCAPES;
  return data.replace(escapes, (code) => (code === "%AZP25" ? "%" : decodeURIComponent(code)));
}
