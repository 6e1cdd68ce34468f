import type { Command, Option } from "commander";
import { invalid, type OutputOverride } from "tasklight/adapter";
import { Choices } from "./choices.js";
import { clashes, flags } from "./flags.js";
import { parseSharing } from "./shared-flags.js";

/** The part of `Command` that is the same in commander and in `@commander-js/extra-typings`. */
interface CommandLike {
  createOption(flags: string, description?: string): unknown;
  parseOptions(args: string[]): unknown;
}

const choicesOf = new WeakMap<object, Choices>();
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
  if (!choicesOf.has(command)) equip(command, new Choices(command));
  return program;
}

/** The runner options that the user's flags stand for. Empty unless `command` has output options. */
export function chosenOutput(command: unknown): OutputOverride {
  return choicesOf.get(command as object)?.options ?? {};
}

function equip(command: Command, choices: Choices): void {
  const isEquipped = choicesOf.has(command);
  // A command that was given the flags by itself shares the choices of the program that it has joined.
  choicesOf.set(command, choices);
  if (isEquipped) return;
  const withdraw = offerFlags(command);

  // Commander has no hook for either moment: an option being added, or a command line about to be read.
  const { addOption, parseOptions } = command;
  command.addOption = (option) => {
    withdraw(option);
    return addOption.call(command, option);
  };
  command.parseOptions = (args) => {
    if (!command.parent || !choicesOf.has(command.parent)) choices.reset();
    for (const child of command.commands) equip(child, choicesOf.get(command) ?? choices);
    return parseSharing(command, args, (rest) => parseOptions.call(command, rest), isOutputOption);
  };
}

/**
 * Lists the flags among the command's options, and returns a function that takes one back. `addOption` would
 * put `color: true` into the options of every action, and its listener could not be removed.
 */
function offerFlags(command: Command): (rival: Option) => void {
  const options = command.options as Option[];
  const taken = lineage(command).flatMap((each) => each.options.filter((option) => !isOutputOption(option)));
  const isListedAbove = Boolean(command.parent && command.configureHelp().showGlobalOptions);
  const listeners = new Map<Option, (value?: string) => void>();
  for (const flag of flags) {
    const option = flag.create(command).hideHelp(isListedAbove);
    if (taken.some((own) => clashes(own, option))) continue;
    const listener = (value?: string): void => choicesOf.get(command)?.take(command, flag, option, value);
    outputOptions.add(option);
    options.push(option);
    listeners.set(option, listener);
    command.on(`option:${option.name()}`, listener);
  }
  return (rival) => {
    for (const [option, listener] of listeners) {
      if (!clashes(option, rival)) continue;
      options.splice(options.indexOf(option), 1);
      listeners.delete(option);
      (command as unknown as NodeJS.EventEmitter).off(`option:${option.name()}`, listener);
    }
  };
}

function isOutputOption(option: Option): boolean {
  return outputOptions.has(option);
}

function lineage(command: Command): Command[] {
  return command.parent ? [command, ...lineage(command.parent)] : [command];
}
