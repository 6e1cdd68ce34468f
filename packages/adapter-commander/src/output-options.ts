import type { Command, Option } from "commander";
import { invalid, overrideOutput } from "tasklight/adapter";
import { applyFlag, type Choices, clashes, createOutputOptions, hasOwnLike, outputOptions } from "./flags.js";
import { parseLeavingSharedFlags } from "./shared-flags.js";

/** The part of `Command` that is the same in commander and in `@commander-js/extra-typings`. */
interface CommandLike {
  createOption(flags: string, description?: string): unknown;
  parseOptions(args: string[]): unknown;
}

const withFlags = new WeakSet<Command>();
/** Only a command that has output options, and has been parsed, is in it. */
export const choicesOf: WeakMap<object, Choices> = new WeakMap();

/**
 * Adds `--verbose`, `--quiet`, `--no-color`, `--progress <mode>` and `--log-file <path>` to a program and all
 * of its commands, present and future. A flag of the program's own with the same name wins.
 *
 * @example
 * const program = addOutputOptions(new Command("ship"));
 */
export function addOutputOptions<Program extends CommandLike>(program: Program): Program {
  if (typeof program?.createOption !== "function") invalid("program", program, "a commander Command");
  addFlagsToCommand(program as unknown as Command);
  return program;
}

function addFlagsToCommand(command: Command): void {
  if (withFlags.has(command)) return;
  withFlags.add(command);
  insertFlags(command);

  // Commander has no hook for either moment: an option being added, or a command line about to be read.
  const { addOption, parseOptions } = command;
  command.addOption = (option) => {
    const options = command.options as Option[];
    for (const ours of options.filter((each) => outputOptions.has(each) && clashes(each, option)))
      options.splice(options.indexOf(ours), 1);
    return addOption.call(command, option);
  };
  command.parseOptions = (args) => {
    // A command is parsed after its parent, and goes on with what was chosen there.
    const choices = choicesOf.get(command.parent as object) ?? { program: command, options: {} };
    choicesOf.set(command, choices);
    // The last command to be parsed is the one that runs.
    choices.options = { ...choices.options, verboseFlag: verboseFlagOf(command) };
    overrideOutput(choices.options);
    for (const child of command.commands) addFlagsToCommand(child);
    return parseLeavingSharedFlags(command, args, (rest) => parseOptions.call(command, rest));
  };
}

/** Not by `addOption`, which would put `color: true` into the options of every action, and parse a flag that has gone. */
function insertFlags(command: Command): void {
  const isListedAbove = Boolean(command.parent && command.configureHelp().showGlobalOptions);
  for (const option of createOutputOptions(command)) {
    if (isTaken(command, option)) continue;
    (command.options as Option[]).push(option.hideHelp(isListedAbove));
    command.on(`option:${option.name()}`, (value?: string) => {
      // The program may have added its own of that name since.
      if (command.options.includes(option))
        applyFlag(choicesOf.get(command) as Choices, command, option, value);
    });
  }
}

function isTaken(command: Command | null, option: Option): boolean {
  return command !== null && (hasOwnLike(command, option) || isTaken(command.parent, option));
}

/** What advice tells the user to type for every line. A flag that the program has taken does something else. */
function verboseFlagOf({ options }: Command): string {
  const has = (flag: string): boolean =>
    options.some((option) => outputOptions.has(option) && option.long === flag);
  if (has("--verbose")) return "--verbose";
  return has("--progress") ? "--progress verbose" : "";
}
