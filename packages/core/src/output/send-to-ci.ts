import { isOn } from "../base/environment.js";
import { isPipe } from "../base/file-stats.js";
import { cleanLines } from "../base/text/clean.js";
import { escapeAzureData, escapeGithubData, escapeGithubProperty } from "./plain/ci-systems.js";
import { defuseCommands } from "./terminal/screen.js";
import { screenFor } from "./terminal/terminal.js";

const GITHUB_MASK = /^(?:::add-mask::|##\[add-mask\])/i;
const GITHUB_ANNOTATION = /^::(error|warning|notice)( .*?)?::(.*)$/is;
const AZURE_MASK =
  /^##vso\[task\.(?:setsecret(?: [^\]]*)?|setvariable (?:[^\]]*;)? *issecret= *true *(?:;[^\]]*)?)\]/i;
const AZURE_ANNOTATION = /^##vso\[(task\.(?:log)?issue)( [^\]]*)?\](.*)$/is;

/**
 * Passes a CI command that a child process printed on to the runner of GitHub Actions or Azure Pipelines. Only masks
 * and annotations are passed, and secrets are masked in an annotation. The line is written at once, whatever the mode,
 * and is never sent to a file, a log file or a recording.
 * @param line One command, from its `::` or `##vso[` on, with no newline.
 * @returns Whether it was sent. It is not if it is any other text, or if no runner reads this process's output.
 * @example
 * if (!sendToCi(line)) t.log(line);
 */
export function sendToCi(line: string): boolean {
  const command = commandFor(line.replace(/\r$/, ""));
  const stream = command === undefined ? undefined : streamToRunner();
  if (!stream) return false;
  screenFor(stream).sendCommand(stream, `${command}\n`);
  return true;
}

function commandFor(line: string): string | undefined {
  // A runner ends a line at either, and would take the rest as a second command.
  if (/[\r\n]/.test(line)) return undefined;
  if (isOn(process.env.GITHUB_ACTIONS)) {
    if (GITHUB_MASK.test(line)) return line;
    const [, name, properties = "", message = ""] = GITHUB_ANNOTATION.exec(line) ?? [];
    const safe = (text: string): string => escapeGithubData(cleaned(text, /%(?:0D|0A|25)/g));
    const safeProperty = (text: string): string =>
      escapeGithubProperty(cleaned(text, /%(?:0D|0A|25|3A|2C)/g));
    const values = properties.replace(/(?<==)[^,]+/g, safeProperty);
    if (name) return `::${name}${defuseCommands(values)}::${safe(message)}`;
  }
  if (isOn(process.env.TF_BUILD) && line.startsWith("##vso[")) {
    if (AZURE_MASK.test(line)) return line;
    const [, name, properties = "", message = ""] = AZURE_ANNOTATION.exec(line) ?? [];
    const safe = (text: string): string => escapeAzureData(cleaned(text, /%(?:0D|0A|3B|5D|AZP25)/g));
    const safeProperty = (text: string): string => safe(text).replace(/[;\]]/g, encodeURIComponent);
    const values = properties.replace(/(?<==)[^;]+/g, safeProperty);
    if (name) return `##vso[${name}${defuseCommands(values)}]${safe(message)}`;
  }
  return undefined;
}

/** Undoes the runner's `escapes` first, since they could hide a secret from the search. */
function cleaned(text: string, escapes: RegExp): string {
  const unescaped = text.replace(escapes, (code) => decodeURIComponent(code.replace("AZP", "")));
  return cleanLines(unescaped, false).join("\n");
}

/** Runners read both streams. stderr comes first, because stdout may be data for another program. */
function streamToRunner(): NodeJS.WriteStream | undefined {
  // By its number, since a worker thread's stream has no `fd`.
  const leadsToRunner = (stream: NodeJS.WriteStream, fd: number): boolean =>
    !screenFor(stream).isRecorded && (stream.isTTY || isPipe(fd));
  if (leadsToRunner(process.stderr, 2)) return process.stderr;
  return leadsToRunner(process.stdout, 1) ? process.stdout : undefined;
}
