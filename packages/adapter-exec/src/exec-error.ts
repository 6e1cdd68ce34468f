/** The error's properties, of which those that not every failure has may be left out. */
type Details<Stdout extends string | Buffer> = Pick<
  ExecError<Stdout>,
  "command" | "args" | "stdout" | "stderr" | "truncated"
> &
  Partial<Pick<ExecError, "exitCode" | "signal" | "code" | "partialFile" | "cause">> & {
    /** Default `false`. */
    timedOut?: boolean | undefined;
  };

/** Node prints an error with its enumerable properties, unmasked, and these may hold secrets. */
const UNPRINTED = ["command", "args", "stdout", "stderr"];

/** A command failed, timed out or could not start. */
export class ExecError<Stdout extends string | Buffer = string> extends Error {
  /** The command as it was given, without `args`. Not enumerable. */
  readonly command: string;
  /** The arguments as they were given. Not enumerable. */
  readonly args: readonly string[];
  /** After a signal, 128 plus its number. `undefined` if the command never started, or `exec` ended it. */
  readonly exitCode: number | undefined;
  /** The signal that killed the command. */
  readonly signal: NodeJS.Signals | undefined;
  /** Whether the command ran past its `timeout` option. */
  readonly timedOut: boolean;
  /** The system's reason that the command could not start, such as `ENOENT`, or that `stdout` failed, such as `EPIPE`. */
  readonly code: string | undefined;
  /** What the command wrote to stdout: a `Buffer` with `encoding: "buffer"`. Not enumerable. */
  readonly stdout: Stdout;
  /** What the command wrote to stderr. Not enumerable. */
  readonly stderr: string;
  /** Whether part of `stdout` or `stderr` may be missing. */
  readonly truncated: boolean;
  /** If `stdout` is a path and the command wrote anything: the file that has it. The file at that path is as it was. */
  readonly partialFile: string | undefined;

  constructor(message: string, details: Details<Stdout>) {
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
    this.partialFile = details.partialFile;
    for (const name of UNPRINTED) Object.defineProperty(this, name, { enumerable: false });
  }
}
