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
    create: (command) => command.createOption("--no-color", "turn colour off"),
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

/** `--color <when>` clashes with `--no-color` too, since both are stored as `color`. */
export function clashes(one: Option, other: Option): boolean {
  return one.attributeName() === other.attributeName();
}
