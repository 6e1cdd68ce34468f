import { accessSync, constants, existsSync, statSync } from "node:fs";
import { formatElapsed } from "tasklight";
import type { Command } from "./command.js";
import { ExecError } from "./exec-error.js";
import { isCommandLine, pathFrom } from "./name.js";
import type { CommandEnd } from "./process/supervisor.js";
import type { Captured } from "./types.js";

type OwnEnd = Exclude<CommandEnd, { kind: "canceled" | "threw" }>;

/** The error that says how a command ended. `nestedError` is the failure that its own tasks reported. */
export function errorFor(
  command: Command,
  ending: OwnEnd,
  captured: Captured,
  nestedError: Error | undefined,
  partialFile?: string,
): ExecError<string | Buffer> {
  const [summary, facts] = describe(command, ending, nestedError);
  const message = partialFile ? `${summary}. ${partialFileNote(partialFile)}` : summary;
  return new ExecError(message, {
    command: command.file,
    args: command.args,
    ...captured,
    ...facts,
    partialFile,
  });
}

export function partialFileNote(path: string): string {
  return `Its output so far is in ${path}`;
}

function describe(
  command: Command,
  ending: OwnEnd,
  nestedError: Error | undefined,
): [string, Partial<ExecError>] {
  const { name, options } = command;
  switch (ending.kind) {
    case "succeeded":
    case "failed": {
      const { exitCode, signal } = ending;
      if (exitCode === 0) return [`${name} exited before its tasks had ended`, {}];
      const how = signal ? `was killed by ${signal}` : `exited with code ${exitCode}`;
      return [`${name} ${how}`, { exitCode, signal, cause: nestedError }];
    }
    case "timed out": {
      const message = `${name} timed out after ${formatElapsed(options.timeout ?? 0)}`;
      return [message, { signal: ending.signal, timedOut: true }];
    }
    case "input failed":
      return [`Could not read the input for ${name}`, { cause: ending.error }];
    case "output failed": {
      const code = (ending.error as NodeJS.ErrnoException | undefined)?.code;
      return [`Could not write the output of ${name}`, { code, cause: ending.error }];
    }
    case "not started": {
      const reason = folderProblem(command.cwd) ?? programProblem(command, ending.error);
      return [`Could not start ${name}: ${reason}`, { code: ending.error.code }];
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
