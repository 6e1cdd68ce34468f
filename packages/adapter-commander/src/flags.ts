import type { Command, Option } from "commander";
import type { Mode } from "tasklight";
import { modes, type OutputOverride, overrideOutput } from "tasklight/adapter";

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

/** The options that were made from `flags`, as opposed to the program's own. */
export const outputOptions: WeakSet<Option> = new WeakSet();

/** What the user chose with the output flags on the command line that was parsed last. */
export interface Choices {
  readonly program: Command;
  options: OutputOverride;
  /** The flag that chose the mode. */
  modeOption?: Option | undefined;
}

/** Applies a flag as soon as `command` has parsed it, so that tasks in commander's hooks follow it too. */
export function applyFlag(choices: Choices, command: Command, flag: Flag, option: Option, value = ""): void {
  const refuse = (problem: string, code: string): never =>
    command.error(`error: option '${option.flags}' ${problem}`, { code: `commander.${code}` });
  const problem = flag.problemWith?.(value);
  if (problem) refuse(`argument '${value}' is invalid. ${problem}`, "invalidArgument");
  const options = flag.toOptions(value);
  if (options.mode) {
    const earlier = choices.modeOption;
    if (earlier && !clashes(earlier, option) && options.mode !== choices.options.mode)
      refuse(`cannot be used with option '${earlier.flags}'`, "conflictingOption");
    choices.modeOption = option;
  }
  const stored = option.required ? value : !option.negate;
  choices.program.setOptionValueWithSource(option.attributeName(), stored, "cli");
  choices.options = { ...choices.options, ...options };
  overrideOutput(choices.options);
}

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
