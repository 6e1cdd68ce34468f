import type { Command, Option, ParseOptionsResult } from "commander";
import { clashes } from "./flags.js";

type Parse = (args: string[]) => ParseOptionsResult;

/** Two facts that commander has no accessor for. */
type Internals = Command & { _defaultCommandName?: string | null; _executableHandler?: boolean };

/**
 * Commander lets a command take its options from anywhere on the line, which would rob a subcommand of its own
 * `--quiet`. So an output flag that a subcommand may want is taken only before the subcommand's name.
 */
export function parseSharing(
  command: Command,
  args: string[],
  parse: Parse,
  isOutputOption: (option: Option) => boolean,
): ParseOptionsResult {
  const mayWant = (child: Internals, option: Option): boolean =>
    child._executableHandler === true ||
    child.options.some((own) => !isOutputOption(own) && clashes(own, option)) ||
    child.commands.some((grandchild) => mayWant(grandchild, option));
  const shared = command.options.filter(
    (option) => isOutputOption(option) && command.commands.some((child) => mayWant(child, option)),
  );
  if (shared.length === 0) return parse(args);

  const operands: string[] = [];
  for (let rest = args; ; ) {
    const { unknown, operands: found } = without(command, shared, () => parse(rest));
    operands.push(...found);
    const length = isForSubcommand(command, operands, unknown) ? 0 : leadingFlagLength(unknown, shared);
    if (length === 0) return { operands, unknown };
    parse(unknown.slice(0, length));
    rest = unknown.slice(length);
  }
}

function without<T>(command: Command, hidden: readonly Option[], run: () => T): T {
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
function isForSubcommand(command: Internals, operands: string[], unknown: string[]): boolean {
  const names = command.commands.flatMap((child) => [child.name(), ...child.aliases()]);
  if (names.includes(operands[0] ?? "")) return true;
  return Boolean(command._defaultCommandName) && !unknown.some((arg) => names.includes(arg));
}

/** How many of the first arguments make up one of `options`. */
function leadingFlagLength([first]: string[], options: readonly Option[]): number {
  for (const { long, required } of options) {
    if (first === long) return required ? 2 : 1;
    if (required && first?.startsWith(`${long}=`)) return 1;
  }
  return 0;
}
