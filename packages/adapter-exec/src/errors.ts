import type { Call } from "./call.js";
import { type Command, isCommandLine, pathFrom } from "./command.js";
import type { ExecError } from "./exec-error.js";
import { fs } from "./system.js";

export interface Exit {
  kind: "exited";
  exitCode: number;
  signal: NodeJS.Signals | undefined;
}

/** What an `ExecError` is to say. */
export interface OwnFailure extends Partial<Pick<ExecError, "exitCode" | "timedOut" | "code" | "cause">> {
  kind: "failed";
  message: string;
  signal?: NodeJS.Signals | undefined;
}

/** `exec` rejects with a `reason` as it is: that of a cancel, or what a callback or a check threw. */
export type Failure = OwnFailure | { kind: "canceled" | "threw"; reason: unknown };
export type Ending = Exit | Failure;

export function exitFailure(call: Call, { exitCode, signal }: Exit): OwnFailure {
  const { name } = call.command;
  if (exitCode === 0) return { kind: "failed", message: `${name} exited before its tasks had ended` };
  const how = signal ? `was killed by ${signal}` : `exited with code ${exitCode}`;
  return { kind: "failed", message: `${name} ${how}`, exitCode, signal, cause: call.nestedTasks?.error };
}

export function outputFailure(name: string, cause: unknown): OwnFailure {
  const code = (cause as NodeJS.ErrnoException | undefined)?.code;
  return { kind: "failed", message: `Could not write the output of ${name}`, code, cause };
}

export function startFailure(command: Command, error: NodeJS.ErrnoException): OwnFailure {
  const reason = folderProblem(command.cwd) ?? programProblem(command, error);
  return { kind: "failed", message: `Could not start ${command.name}: ${reason}`, code: error.code };
}

/** The system gives the same codes for a bad folder as for a bad program, so the folder is looked at first. */
function folderProblem(cwd: string | undefined): string | undefined {
  if (cwd === undefined) return undefined;
  const subject = `the working directory ${cwd}`;
  try {
    if (!fs.statSync(cwd).isDirectory()) return `${subject} is not a directory`;
    fs.accessSync(cwd, fs.constants.X_OK);
    return undefined;
  } catch (error) {
    const isDenied = (error as NodeJS.ErrnoException).code === "EACCES";
    return `${subject} ${isDenied ? "is not accessible" : "does not exist"}`;
  }
}

function programProblem({ file, cwd, shell }: Command, error: NodeJS.ErrnoException): string {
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
  return fs.existsSync(pathFrom(cwd, file))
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
