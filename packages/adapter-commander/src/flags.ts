import type { Command, Option } from "commander";
import type { Mode } from "tasklight";
import { modes, type OutputOverride, overrideOutput } from "tasklight/adapter";

/** By each of our options, as opposed to the program's own: the runner options that its value stands for. */
export const outputOptions: WeakMap<Option, (value: string) => OutputOverride> = new WeakMap();

export function createOutputOptions(command: Command): Option[] {
  const create = (flags: string, help: string, meaning: (value: string) => OutputOverride): Option => {
    const option = command.createOption(flags, help);
    outputOptions.set(option, meaning);
    return option;
  };
  return [
    create("--verbose", "keep every log line, and show stack traces", () => ({ mode: "verbose" })),
    create("--quiet", "show no progress, only a failure", () => ({ mode: "quiet" })),
    // Commander 15 stores `color: true` as it parses unless the option has a default. This default is never stored.
    create("--no-color", "turn colour off", () => ({ color: false })).default(true),
    create("--progress <mode>", "how to show progress", (mode) => ({ mode: mode as Mode })).choices(modes),
    create("--log-file <path>", "append every line to a file", (logFile) => ({ logFile })),
  ];
}

/** What the user chose with the output flags on the command line that was parsed last. */
export interface Choices {
  readonly program: Command;
  options: OutputOverride;
  /** The flag that chose the mode. */
  modeOption?: Option | undefined;
}

/** Applies a flag as soon as `command` has parsed it, so that tasks in commander's hooks follow it too. */
export function applyFlag(choices: Choices, command: Command, option: Option, value = ""): void {
  const refuse = (problem: string, code: string): never =>
    command.error(`error: option '${option.flags}' ${problem}`, { code: `commander.${code}` });
  const refuseValue = (advice: string): never =>
    refuse(`argument '${value}' is invalid. ${advice}`, "invalidArgument");
  if (option.argChoices?.includes(value) === false) refuseValue(`Allowed choices are ${modes.join(", ")}.`);
  const options = outputOptions.get(option)?.(value) ?? {};
  if (options.logFile === "") refuseValue("Expected a path.");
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

/** Whether the program has given `command` an option of its own with the name of `option`. */
export const hasOwnLike = (command: Command, option: Option): boolean =>
  command.options.some((own) => !outputOptions.has(own) && clashes(own, option));

/** Whether two options share a name: as either flag of `--quiet, --silent`, with or without `no-`, or as stored. */
export function clashes(one: Option, other: Option): boolean {
  return namesOf(one).some((name) => namesOf(other).includes(name));
}

function namesOf(option: Option): string[] {
  const longFlags = [option.short ?? "", option.long ?? ""].filter((flag) => flag.startsWith("--"));
  return [option.attributeName(), ...longFlags.map((flag) => flag.replace(/^--(no-)?/, ""))];
}
