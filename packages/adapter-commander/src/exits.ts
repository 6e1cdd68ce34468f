import type { Command, CommanderError } from "commander";

/** Every exit of a command goes through this method. Commander has no hook for it. */
type Internals = Command & { _exit?: (exitCode: number, ...rest: unknown[]) => never };

const watched = new WeakSet<Command>();
const exitCodes = new WeakMap<object, number>();

/**
 * Under `exitOverride`, `command.error()` and `command.help()` print and then throw where they would exit. What they
 * throw can have any code and any class, so `_exit` is wrapped on every command of the program to record it.
 */
export function watchExits(command: unknown): void {
  let program = command as Command | undefined;
  while (program?.parent) program = program.parent;
  if (Array.isArray(program?.commands)) watchTree(program);
}

/** The code that commander meant to exit with, or `undefined` if `thrown` is an ordinary failure. */
export function exitCodeOf(thrown: unknown): number | undefined {
  if (typeof thrown !== "object" || thrown === null) return undefined;
  return exitCodes.get(thrown) ?? (isFromAnotherProgram(thrown) ? thrown.exitCode : undefined);
}

function watchTree(command: Internals): void {
  for (const child of command.commands) watchTree(child);
  const exit = command._exit;
  if (!exit || watched.has(command)) return;
  watched.add(command);
  command._exit = (exitCode, ...rest) => {
    try {
      return exit.call(command, exitCode, ...rest);
    } catch (thrown) {
      exitCodes.set(Object(thrown), exitCode);
      throw thrown;
    }
  };
}

/** An action may run a second program, whose `_exit` is not wrapped. Its exits are recognised by commander's codes. */
function isFromAnotherProgram(thrown: object): thrown is CommanderError {
  if (!(thrown instanceof Error) || thrown.name !== "CommanderError") return false;
  return String((thrown as CommanderError).code).startsWith("commander.");
}
