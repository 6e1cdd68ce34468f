import type { Readable, Writable } from "node:stream";

/** How text is decoded: one of these, or any other label that iconv-lite knows, such as `shift_jis`. */
export type ExecEncoding =
  | "utf8"
  | "utf-8"
  | "utf16le"
  | "utf-16le"
  | "latin1"
  | "ascii"
  | "cp437"
  | "cp850"
  | "cp852"
  | (string & {});

/** Text (sent as UTF-8), bytes, or a stream of either. */
export type ExecInput = string | Uint8Array | AsyncIterable<string | Uint8Array>;

/** The name of one of a command's output streams. */
export type ExecStream = "stdout" | "stderr";

/** The options of `exec`. `ExecOptions<"buffer">` are those of a command whose stdout is bytes. */
export interface ExecOptions<Encoding extends ExecEncoding = ExecEncoding> {
  /** The working directory, as a path or a file URL. Default: this process's. */
  cwd?: string | URL | undefined;
  /** Added to a copy of this process's environment. `undefined` removes a variable. */
  env?: Readonly<Record<string, string | undefined>> | undefined;
  /** What to write to the command's stdin. A stream can be used only once. */
  input?: ExecInput | undefined;
  /**
   * The stdin of a command that has no `input`. `"empty"` is at its end from the start, `"open"` never ends, and
   * `"inherit"` is this process's own. Default `"empty"`, or `"open"` inside a service, since watchers stop when it ends.
   */
  stdin?: "empty" | "open" | "inherit" | undefined;
  /**
   * A path, a file URL or a stream that gets the command's stdout byte for byte, which is then not returned, nor logged
   * unless `log` is `true`. A file is replaced only if the command succeeds, except in a service, which writes straight
   * to it. A stream is ended after a success and destroyed after a failure, but `process.stdout` and `process.stderr` are left open.
   */
  stdout?: string | URL | Writable | undefined;
  /** Ends the command; `exec` then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Milliseconds after which the command is ended and `exec` rejects. */
  timeout?: number | undefined;
  /** `true` or a shell's path. The command is then a script, and each argument is quoted as one word of text. */
  shell?: boolean | string | undefined;
  /** `false` resolves whatever the exit code is. Default `true`. */
  reject?: boolean | undefined;
  /**
   * Bytes of each stream to return, counting text as UTF-8; past that the newest are kept.
   * Without it, reading a stream of over 16 MiB from the result throws.
   */
  maxBuffer?: number | undefined;
  /** The signal that asks the command to stop. Default `SIGTERM`. Windows has none, and ignores this. */
  killSignal?: NodeJS.Signals | undefined;
  /** Milliseconds from `killSignal` to SIGKILL. Default 5,000, or 10,000 for a command that has shown tasks of its own. */
  killAfter?: number | undefined;
  /**
   * When SIGINT, SIGTERM or SIGHUP cancels the task, the command gets that same signal and all the time that it needs,
   * or `killAfter` with `"withDeadline"`. A second signal kills it. Any other cancel still uses `killSignal`. Default `false`.
   */
  forwardSignals?: boolean | "withDeadline" | undefined;
  /**
   * On Linux, gives the command pipes instead of Node's sockets, so that it can open /dev/stdout and /dev/stderr.
   * That needs `mkfifo` and a temporary folder, and takes a few milliseconds. Default `false`.
   */
  realPipes?: boolean | undefined;
  /** How output is decoded. With `"buffer"`, `stdout` is a `Buffer` and is not logged. Default `utf8`. */
  encoding?: Encoding | undefined;
  /** `false` logs nothing, unless the command fails: then the end of its stderr. `true` also logs what goes to `stdout`. */
  log?: boolean | undefined;
  /** The command prints a secret. Its stdout is not logged; it is returned as written, and masked from then on. Its stderr is logged once it has ended. */
  secret?: boolean | undefined;
  /** On GitHub and Azure, passes the command's own error, warning and notice annotations to the runner. Default `false`. */
  annotations?: boolean | undefined;
  /** Called with each line, without its line ending. If it throws or rejects, the command is ended and `exec` rejects with that. */
  onLine?: ((line: string, stream: ExecStream) => unknown) | undefined;
  /** Lends the terminal to the command. Its output is then neither logged nor returned. */
  interactive?: boolean | undefined;
  /** `false` keeps the tasks of a command that uses Tasklight out of this tree. Default `true`. */
  nest?: boolean | undefined;
}

/** With the hooks that the program `tasklight` needs. They are not part of the API. */
export interface InternalOptions extends ExecOptions {
  /** What messages call the command, in place of its program. */
  name?: string | undefined;
  /** Called as soon as the command has exited by itself, before the rest of its output is read. */
  onExit?: ((exitCode: number) => void) | undefined;
  /** Takes over a pipe that something still holds after the command has succeeded. */
  onLeftOpen?: ((pipe: Readable, name: ExecStream) => void) | undefined;
}

/** What a command printed, and how it ended. */
export interface ExecResult<Stdout extends string | Buffer = string> {
  /** As written, with the final newline. A `Buffer` with `encoding: "buffer"`. */
  stdout: Stdout;
  /** As written, with the final newline. */
  stderr: string;
  /** For a command that a signal killed, 128 plus the signal's number, as in a shell. */
  exitCode: number;
  /** Whether output may be missing: its start went past `maxBuffer`, or something still held a pipe open. */
  truncated: boolean;
}

/** The result that an `encoding` gives. */
export type ResultFor<Encoding> = ExecResult<Encoding extends "buffer" ? Buffer : string>;

export type AnyResult = ExecResult<string | Buffer>;
