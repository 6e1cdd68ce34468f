import type { Captured } from "./types.js";

interface Details extends Captured {
  command: string;
  args: readonly string[];
  exitCode?: number | undefined;
  signal?: NodeJS.Signals | undefined;
  timedOut?: boolean;
  code?: string | undefined;
  cause?: unknown;
}

/** A command failed, timed out or could not start. */
export class ExecError extends Error {
  /** The command as it was given, without `args`. */
  readonly command: string;
  readonly args: readonly string[];
  /** After a signal, 128 plus its number. `undefined` if the command never started, or `exec` ended it. */
  readonly exitCode: number | undefined;
  /** The signal that killed the command. */
  readonly signal: NodeJS.Signals | undefined;
  readonly timedOut: boolean;
  /** The system's reason that the command could not start, such as `ENOENT`. */
  readonly code: string | undefined;
  readonly stdout: string;
  readonly stderr: string;
  readonly truncated: boolean;

  constructor(message: string, details: Details) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.name = "ExecError";
    this.command = details.command;
    this.args = details.args;
    this.exitCode = details.exitCode;
    this.signal = details.signal;
    this.timedOut = details.timedOut ?? false;
    this.code = details.code;
    this.stdout = details.stdout;
    this.stderr = details.stderr;
    this.truncated = details.truncated;
    // An uncaught error is printed with its enumerable properties, and arguments may be secret.
    Object.defineProperty(this, "args", { enumerable: false });
  }
}
