import type { Command, Option } from "commander";
import type { Mode } from "tasklight";
import { modes, type OutputOverride } from "tasklight/adapter";

export interface Flag {
  create(command: Command): Option;
  /** The runner options that the flag stands for. */
  meaning(value: string): OutputOverride;
  /** Says what is wrong with a value, if anything is. */
  objection?(value: string): string | undefined;
}

export const flags: readonly Flag[] = [
  {
    create: (command) => command.createOption("--verbose", "keep every log line, and show stack traces"),
    meaning: () => ({ mode: "verbose" }),
  },
  {
    create: (command) => command.createOption("--quiet", "show no progress, only a failure"),
    meaning: () => ({ mode: "quiet" }),
  },
  {
    // Commander 15 stores `color: true` as it parses unless the option has a default. This one is never stored.
    create: (command) => command.createOption("--no-color", "turn colour off").default(true),
    meaning: () => ({ color: false }),
  },
  {
    create: (command) => command.createOption("--progress <mode>", "how to show progress").choices(modes),
    meaning: (mode) => ({ mode: mode as Mode }),
    objection: (value) =>
      modes.includes(value as Mode) ? undefined : `Allowed choices are ${modes.join(", ")}.`,
  },
  {
    create: (command) => command.createOption("--log-file <path>", "append every line to a file"),
    meaning: (logFile) => ({ logFile }),
    objection: (value) => (value === "" ? "Expected a path." : undefined),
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
