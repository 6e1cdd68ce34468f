import { Command, type ParseOptionsResult } from "commander";
import type { Mode, ServiceOptions } from "tasklight";
import { parsePath, parseReady, parseTime, repeated, wholeNumberFrom } from "./values.js";

/** The flags of `run`, with the output flags. `all` has every one but `interactive`. */
export interface Flags {
  interactive?: boolean;
  title?: string;
  service?: string[];
  ready?: ServiceOptions["ready"][];
  timeout?: number;
  killAfter?: number;
  retry?: number;
  secret?: string[];
  record?: string;
  html?: string;
  summary?: boolean;
  quiet?: boolean;
  verbose?: boolean;
  progress?: Mode;
  color?: boolean;
  logFile?: string;
}

export function addSharedFlags(command: Command): Command {
  return command
    .option("--service <item>", "start a server first, and stop it at the end", repeated(String))
    .option("--ready <when>", "the service's port, URL or /a pattern/", repeated(parseReady))
    .option("--timeout <time>", "the limit for each command: 90s, 5m, 500ms", parseTime)
    .option("--kill-after <time>", "how long a command may take to stop before SIGKILL", parseTime)
    .option("--retry <n>", "try a failed command up to n more times", wholeNumberFrom(0))
    .option("--secret <name>", "mask that environment variable's value", repeated(String))
    .option("--title <title>", "the title of the whole run")
    .option("--record <file>", "record the events", parsePath)
    .option("--html <file>", "write the report page", parsePath)
    .option("--summary", "on GitHub, write the job summary");
}

export function wantsReport({ record, html, summary }: Flags): boolean {
  return Boolean(record || html || summary);
}

/** Commander gives one list of operands, which would not show where `--then` and `--` stood among them. */
export class AllCommand extends Command {
  override parseOptions(args: string[]): ParseOptionsResult {
    const end = args.includes("--") ? args.indexOf("--") : args.length;
    const parts: string[][] = [[]];
    for (const arg of args.slice(0, end)) {
      if (arg === "--then") parts.push([]);
      else if (arg.startsWith("--then=")) parts.push([arg.slice("--then=".length)]);
      else parts.at(-1)?.push(arg);
    }
    const parsed = parts.map((part) => super.parseOptions(part));
    const stages = parsed.map(({ operands }) => operands);
    this.setOptionValue("stages", stages).setOptionValue("scriptArgs", args.slice(end + 1));
    return { operands: stages.flat(), unknown: parsed.flatMap(({ unknown }) => unknown) };
  }
}
