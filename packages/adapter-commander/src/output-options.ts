import type { Command, Option } from "commander";
import { invalid, type OutputOverride, overrideOutput } from "tasklight/adapter";
import { applyFlag, type Choices, clashes, flags, outputOptions } from "./flags.js";
import { parseLeavingSharedFlags } from "./shared-flags.js";

/** The part of `Command` that is the same in commander and in `@commander-js/extra-typings`. */
interface CommandLike {
  createOption(flags: string, description?: string): unknown;
  parseOptions(args: string[]): unknown;
}

const choicesOf = new WeakMap<object, Choices>();

/**
 * Adds `--verbose`, `--quiet`, `--no-color`, `--progress <mode>` and `--log-file <path>` to a program and all
 * of its commands, present and future. A flag of the program's own with the same name wins.
 *
 * @example
 * const program = addOutputOptions(new Command("ship"));
 */
export function addOutputOptions<Program extends CommandLike>(program: Program): Program {
  if (typeof program?.createOption !== "function") invalid("program", program, "a commander Command");
  const command = program as unknown as Command;
  if (!choicesOf.has(command)) addFlagsToCommand(command, { program: command, options: {} });
  return program;
}

/** The runner options that the user's flags stand for. Empty unless `command` has output options. */
export function outputOptionsFor(command: unknown): OutputOverride {
  return choicesOf.get(command as object)?.options ?? {};
}

function addFlagsToCommand(command: Command, choices: Choices): void {
  const hasFlags = choicesOf.has(command);
  // A command may have got the flags by itself, and been added to a program later. Both then share one state.
  choicesOf.set(command, choices);
  if (hasFlags) return;
  const removeClashing = insertFlags(command);

  // Commander has no hook for either moment: an option being added, or a command line about to be read.
  const { addOption, parseOptions } = command;
  command.addOption = (option) => {
    removeClashing(option);
    return addOption.call(command, option);
  };
  command.parseOptions = (args) => {
    const choices = choicesOf.get(command) as Choices;
    if (!command.parent || !choicesOf.has(command.parent)) {
      choices.options = {};
      choices.modeOption = undefined;
    }
    // The last command to be parsed is the one that runs.
    choices.options = { ...choices.options, verboseFlag: verboseFlagOf(command) };
    overrideOutput(choices.options);
    for (const child of command.commands) addFlagsToCommand(child, choices);
    return parseLeavingSharedFlags(command, args, (rest) => parseOptions.call(command, rest));
  };
}

/**
 * Inserts the flags into the command's options, and returns a function that removes those that clash with an
 * option of the program's own. It does not use `addOption`, which would put `color: true` into the options
 * of every action, and add a listener that cannot be removed.
 */
function insertFlags(command: Command): (added: Option) => void {
  const options = command.options as Option[];
  const taken = withAncestors(command).flatMap((each) =>
    each.options.filter((option) => !outputOptions.has(option)),
  );
  const isListedAbove = Boolean(command.parent && command.configureHelp().showGlobalOptions);
  const listeners = new Map<Option, (value?: string) => void>();
  for (const flag of flags) {
    const option = flag.create(command).hideHelp(isListedAbove);
    if (taken.some((own) => clashes(own, option))) continue;
    const listener = (value?: string): void =>
      applyFlag(choicesOf.get(command) as Choices, command, flag, option, value);
    outputOptions.add(option);
    options.push(option);
    listeners.set(option, listener);
    command.on(`option:${option.name()}`, listener);
  }
  return (added) => {
    for (const [option, listener] of listeners) {
      if (!clashes(option, added)) continue;
      options.splice(options.indexOf(option), 1);
      listeners.delete(option);
      (command as unknown as NodeJS.EventEmitter).off(`option:${option.name()}`, listener);
    }
  };
}

/** What advice tells the user to type for every line. A flag that the program has taken does something else. */
function verboseFlagOf({ options }: Command): string {
  const has = (flag: string): boolean =>
    options.some((option) => outputOptions.has(option) && option.long === flag);
  if (has("--verbose")) return "--verbose";
  return has("--progress") ? "--progress verbose" : "";
}

function withAncestors(command: Command): Command[] {
  return command.parent ? [command, ...withAncestors(command.parent)] : [command];
}
