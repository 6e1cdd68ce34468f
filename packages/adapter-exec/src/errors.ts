import { accessSync, constants, existsSync, statSync } from "node:fs";
import { formatElapsed } from "tasklight";
import type { Command } from "./command.js";
import { ExecError } from "./exec-error.js";
import { isCommandLine, pathFrom } from "./name.js";
import type { CommandEnd } from "./process/supervisor.js";
import type { Captured } from "./types.js";

/** The error that says how a command ended. `nestedError` is the failure that its own tasks reported. */
export function errorFor(
  command: Command,
  ending: Exclude<CommandEnd, { kind: "canceled" | "listener failed" }>,
  captured: Captured,
  nestedError: Error | undefined,
): ExecError<string | Buffer> {
  const { name, file, args, options } = command;
  const details = { command: file, args, ...captured };
  switch (ending.kind) {
    case "exited": {
      const { exitCode, signal } = ending;
      // The command itself has succeeded. This error goes only to the nested tasks that it left unfinished.
      if (exitCode === 0) return new ExecError(`${name} exited before this task ended`, details);
      const how = signal ? `was killed by ${signal}` : `exited with code ${exitCode}`;
      return new ExecError(`${name} ${how}`, { ...details, exitCode, signal, cause: nestedError });
    }
    case "timed out": {
      const message = `${name} timed out after ${formatElapsed(options.timeout ?? 0)}`;
      return new ExecError(message, { ...details, signal: ending.signal, timedOut: true });
    }
    case "input failed":
      return new ExecError(`Could not read the input for ${name}`, { ...details, cause: ending.error });
    case "output failed": {
      const code = (ending.error as NodeJS.ErrnoException | undefined)?.code;
      return new ExecError(`Could not write the output of ${name}`, {
        ...details,
        code,
        cause: ending.error,
      });
    }
    case "not started": {
      const reason = folderProblem(command.cwd) ?? programProblem(command, ending.error);
      return new ExecError(`Could not start ${name}: ${reason}`, { ...details, code: ending.error.code });
    }
  }
}

/** The system gives the same codes for a bad folder as for a bad program, so the folder is looked at first. */
function folderProblem(cwd: string | undefined): string | undefined {
  if (cwd === undefined) return undefined;
  const subject = `the working directory ${cwd}`;
  try {
    if (!statSync(cwd).isDirectory()) return `${subject} is not a directory`;
    accessSync(cwd, constants.X_OK);
    return undefined;
  } catch (error) {
    const isDenied = (error as NodeJS.ErrnoException).code === "EACCES";
    return `${subject} ${isDenied ? "is not accessible" : "does not exist"}`;
  }
}

function programProblem({ file, cwd, options: { shell } }: Command, error: NodeJS.ErrnoException): string {
  const isMissing = error.code === "ENOENT" || error.code === "ENOTDIR";
  if (error.code === "E2BIG") return "its arguments and environment are too long";
  if (!isMissing && error.code !== "EACCES") return systemProblem(error);
  if (shell) {
    const subject = shell === true ? "the shell" : `the shell ${shell}`;
    return `${subject} ${isMissing ? "was not found" : "is not executable"}`;
  }
  if (isCommandLine(file, cwd))
    return "command not found (pass arguments as an array, or set the shell option)";
  if (!isMissing) return `${file} is not executable`;
  if (!/[/\\]/.test(file)) return "command not found in PATH";
  return existsSync(pathFrom(cwd, file))
    ? `the interpreter that ${file} names was not found`
    : `${file} was not found`;
}

/** Node's message for a system error repeats the command as it was given, so the system's own words are used. */
function systemProblem({ errno, message }: NodeJS.ErrnoException): string {
  // An import of node:util would load a dozen other modules at every start.
  const { getSystemErrorMap } = process.getBuiltinModule("node:util");
  return typeof errno === "number"
    ? (getSystemErrorMap().get(errno)?.[1] ?? `system error ${errno}`)
    : message;
}
