import type { Command, Option, ParseOptionsResult } from "commander";
import { hasOwnLike, outputOptions } from "./flags.js";

type Parse = (args: string[]) => ParseOptionsResult;

/** Two facts that commander has no accessor for. */
type Internals = Command & { _defaultCommandName?: string | null; _executableHandler?: boolean };

/**
 * Commander lets a command take its options from anywhere on the line, so a subcommand would never see its own
 * `--quiet`. An output flag that a subcommand may define too is therefore parsed here only before that one's name.
 */
export function parseLeavingSharedFlags(command: Command, args: string[], parse: Parse): ParseOptionsResult {
  const mayWant = (child: Internals, option: Option): boolean =>
    child._executableHandler === true ||
    hasOwnLike(child, option) ||
    child.commands.some((grandchild) => mayWant(grandchild, option));
  const shared = command.options.filter(
    (option) => outputOptions.has(option) && command.commands.some((child) => mayWant(child, option)),
  );
  if (shared.length === 0) return parse(args);

  const earlier = earlierOperands(command, args);
  const operands: string[] = [];
  for (let rest = args; ; ) {
    const { unknown, operands: found } = withOptionsHidden(command, shared, () => parse(rest));
    operands.push(...found);
    const isPassedOn = isForSubcommand(command, earlier[0] ?? operands[0], unknown);
    const length = isPassedOn ? 0 : leadingFlagLength(unknown, shared);
    if (length === 0) return { operands, unknown };
    parse(unknown.slice(0, length));
    rest = unknown.slice(length);
  }
}

/** In `tool db dump --quiet`, the parent has read `dump` already, and `db` is left to parse only `--quiet`. */
function earlierOperands(command: Command, args: string[]): string[] {
  const line = command.parent?.args ?? [];
  const operands = line.slice(0, Math.max(0, line.length - args.length));
  return isNamed(command, operands[0]) ? operands.slice(1) : operands;
}

function isNamed(command: Command, word: string | undefined): boolean {
  return [command.name(), ...command.aliases()].some((name) => name === word);
}

function withOptionsHidden<T>(command: Command, hidden: readonly Option[], run: () => T): T {
  const options = command.options as Option[];
  const all = [...options];
  options.splice(0, Infinity, ...all.filter((option) => !hidden.includes(option)));
  try {
    return run();
  } finally {
    options.splice(0, Infinity, ...all);
  }
}

/** Whether the unknown arguments follow a subcommand's name, or go to the default command. */
function isForSubcommand(command: Internals, operand: string | undefined, unknown: string[]): boolean {
  const isCommand = (word: string | undefined): boolean =>
    command.commands.some((child) => isNamed(child, word));
  return isCommand(operand) || (Boolean(command._defaultCommandName) && !unknown.some(isCommand));
}

/** How many of the first arguments make up one of `options`. */
function leadingFlagLength([first]: string[], options: readonly Option[]): number {
  for (const { long, required } of options) {
    if (first === long) return required ? 2 : 1;
    if (required && first?.startsWith(`${long}=`)) return 1;
  }
  return 0;
}
