import { accessSync, constants, existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { formatElapsed } from "tasklight";
import type { Command } from "./command.js";
import { ExecError } from "./exec-error.js";
import type { Ending } from "./process/supervisor.js";
import type { Captured } from "./types.js";

/** The error that tells how a command ended. `nestedError` is the failure that its own tasks reported. */
export function failureOf(
  command: Command,
  ending: Exclude<Ending, { kind: "canceled" }>,
  captured: Captured,
  nestedError: Error | undefined,
): ExecError {
  const { name, file, args, options } = command;
  const details = { command: file, args, ...captured };
  switch (ending.kind) {
    case "exited": {
      const { exitCode, signal } = ending;
      // Such a command has not failed; the error is for any of its tasks that it left open.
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
    case "not started": {
      const reason = folderProblem(options.cwd) ?? programProblem(command, ending.error);
      return new ExecError(`Could not start ${name}: ${reason}`, { ...details, code: ending.error.code });
    }
  }
}

/** The system gives the same codes for a bad folder as for a bad program, so the folder is looked at first. */
function folderProblem(cwd: string | URL | undefined): string | undefined {
  if (cwd === undefined) return undefined;
  const subject = `the working directory ${pathOf(cwd)}`;
  try {
    if (!statSync(cwd).isDirectory()) return `${subject} is not a directory`;
    accessSync(cwd, constants.X_OK);
    return undefined;
  } catch (error) {
    const isDenied = (error as NodeJS.ErrnoException).code === "EACCES";
    return `${subject} ${isDenied ? "is not accessible" : "does not exist"}`;
  }
}

function programProblem({ file, args, options }: Command, error: NodeJS.ErrnoException): string {
  const { shell, cwd = "." } = options;
  const program = typeof shell === "string" ? shell : file;
  if (error.code === "E2BIG") return "its arguments and environment are too long";
  if (error.code === "EACCES") return `${program} is not executable`;
  if (error.code !== "ENOENT" && error.code !== "ENOTDIR") return error.message;
  if (typeof shell === "string") return `the shell ${shell} was not found`;
  if (/^[^\s/\\]+\s/.test(file) && args.length === 0)
    return "command not found (pass arguments as an array, or set the shell option)";
  if (!/[/\\]/.test(file)) return "command not found in PATH";
  return existsSync(resolve(pathOf(cwd), file))
    ? `the interpreter that ${file} names was not found`
    : `${file} was not found`;
}

function pathOf(location: string | URL): string {
  return typeof location === "string" ? location : fileURLToPath(location);
}
