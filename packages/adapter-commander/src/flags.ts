import type { Command, Option } from "commander";
import type { Mode } from "tasklight";
import { modes, type OutputOverride } from "tasklight/adapter";

export interface Flag {
  create(command: Command): Option;
  /** The runner options that the flag stands for. */
  toOptions(value: string): OutputOverride;
  /** Says what is wrong with a value, if anything is. */
  problemWith?(value: string): string | undefined;
}

export const flags: readonly Flag[] = [
  {
    create: (command) => command.createOption("--verbose", "keep every log line, and show stack traces"),
    toOptions: () => ({ mode: "verbose" }),
  },
  {
    create: (command) => command.createOption("--quiet", "show no progress, only a failure"),
    toOptions: () => ({ mode: "quiet" }),
  },
  {
    // Commander 15 stores `color: true` as it parses unless the option has a default. This default is never stored.
    create: (command) => command.createOption("--no-color", "turn colour off").default(true),
    toOptions: () => ({ color: false }),
  },
  {
    create: (command) => command.createOption("--progress <mode>", "how to show progress").choices(modes),
    toOptions: (mode) => ({ mode: mode as Mode }),
    problemWith: (value) =>
      modes.includes(value as Mode) ? undefined : `Allowed choices are ${modes.join(", ")}.`,
  },
  {
    create: (command) => command.createOption("--log-file <path>", "append every line to a file"),
    toOptions: (logFile) => ({ logFile }),
    problemWith: (value) => (value === "" ? "Expected a path." : undefined),
  },
];

/** Whether two options share a name: as either flag of `--quiet, --silent`, with or without `no-`, or as stored. */
export function clashes(one: Option, other: Option): boolean {
  return namesOf(one).some((name) => namesOf(other).includes(name));
}

function namesOf(option: Option): string[] {
  const longFlags = [option.short, option.long].filter(
    (flag): flag is string => flag?.startsWith("--") === true,
  );
  return [option.attributeName(), ...longFlags.map((flag) => flag.replace(/^--(no-)?/, ""))];
}
