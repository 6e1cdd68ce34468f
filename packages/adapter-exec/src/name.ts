import { basename, isAbsolute, join } from "node:path";
import { isFile } from "./system.js";

/** What titles and messages call a command. They end up in logs and traces, and arguments may be secret. */
export function nameOf(file: string, cwd: string | undefined, hasShell: boolean): string {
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
