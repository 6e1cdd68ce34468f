import type { Command, Option } from "commander";
import { invalid, type OutputOverride } from "tasklight/adapter";
import { clashes, flags } from "./flags.js";
import { ParsedFlags } from "./parsed-flags.js";
import { parseLeavingSharedFlags } from "./shared-flags.js";

/** The part of `Command` that is the same in commander and in `@commander-js/extra-typings`. */
interface CommandLike {
  createOption(flags: string, description?: string): unknown;
  parseOptions(args: string[]): unknown;
}

const parsedFlagsOf = new WeakMap<object, ParsedFlags>();
const outputOptions = new WeakSet<Option>();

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
  if (!parsedFlagsOf.has(command)) addFlagsToCommand(command, new ParsedFlags(command));
  return program;
}

/** The runner options that the user's flags stand for. Empty unless `command` has output options. */
export function outputOptionsFor(command: unknown): OutputOverride {
  return parsedFlagsOf.get(command as object)?.options ?? {};
}

function addFlagsToCommand(command: Command, parsed: ParsedFlags): void {
  const hasFlags = parsedFlagsOf.has(command);
  // A command may have got the flags by itself, and been added to a program later. Both then share one state.
  parsedFlagsOf.set(command, parsed);
  if (hasFlags) return;
  const removeClashing = insertFlags(command);

  // Commander has no hook for either moment: an option being added, or a command line about to be read.
  const { addOption, parseOptions } = command;
  command.addOption = (option) => {
    removeClashing(option);
    return addOption.call(command, option);
  };
  command.parseOptions = (args) => {
    if (!command.parent || !parsedFlagsOf.has(command.parent)) parsed.reset();
    for (const child of command.commands) addFlagsToCommand(child, parsedFlagsOf.get(command) ?? parsed);
    return parseLeavingSharedFlags(command, args, (rest) => parseOptions.call(command, rest), isOutputOption);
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
    each.options.filter((option) => !isOutputOption(option)),
  );
  const isListedAbove = Boolean(command.parent && command.configureHelp().showGlobalOptions);
  const listeners = new Map<Option, (value?: string) => void>();
  for (const flag of flags) {
    const option = flag.create(command).hideHelp(isListedAbove);
    if (taken.some((own) => clashes(own, option))) continue;
    const listener = (value?: string): void =>
      parsedFlagsOf.get(command)?.apply(command, flag, option, value);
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

function isOutputOption(option: Option): boolean {
  return outputOptions.has(option);
}

function withAncestors(command: Command): Command[] {
  return command.parent ? [command, ...withAncestors(command.parent)] : [command];
}
