import { basename, isAbsolute, join } from "node:path";
import type { Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { checkArguments } from "./checks.js";
import { isFile } from "./system.js";
import type { InternalOptions } from "./types.js";

/** One checked call of `exec`. */
export interface Command extends InternalOptions {
  file: string;
  args: readonly string[];
  /** In these two, a URL has become a path. */
  cwd: string | undefined;
  stdout: string | Writable | undefined;
  /** For titles and messages: it has no arguments in it. */
  name: string;
}

export function readCommand(given: unknown[]): Command {
  const [file, args, options] = checkArguments(given);
  const cwd = withUrlAsPath(options.cwd);
  const name = options.name ?? nameOf(file, cwd, Boolean(options.shell));
  return { ...options, file, args, cwd, stdout: withUrlAsPath(options.stdout), name };
}

function withUrlAsPath<T>(value: T | URL): T | string {
  return (value as URL | undefined)?.protocol === "file:" ? fileURLToPath(value as URL) : (value as T);
}

/** What titles and messages call a command. They end up in logs and traces, and arguments may be secret. */
function nameOf(file: string, cwd: string | undefined, hasShell: boolean): string {
  if (!hasShell && !isCommandLine(file, cwd)) return programName(file);
  const [first = "", ...rest] = file.trim().split(/\s+/, 2);
  // The first word may be something like `TOKEN=secret`.
  if (!/^[\w./\\:@+-]+$/.test(first)) return hasShell ? "shell command" : "the command";
  return rest.length > 0 ? `${programName(first)} ...` : programName(first);
}

/** Whether arguments came along with the program's name, as opposed to a path that has a space in it. */
export function isCommandLine(file: string, cwd: string | undefined): boolean {
  return /\s/.test(file) && !isFile(pathFrom(cwd, file));
}

/** Where `file` is for a command that runs in `cwd`. */
export function pathFrom(cwd: string | undefined, file: string): string {
  return cwd === undefined || isAbsolute(file) ? file : join(cwd, file);
}

function programName(file: string): string {
  return isAbsolute(file) ? basename(file) : file;
}
