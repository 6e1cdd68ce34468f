export const encodings = ["utf8", "utf-8", "utf16le", "utf-16le", "latin1", "ascii"] as const;
export type ExecEncoding = (typeof encodings)[number];

/** Text (sent as UTF-8), bytes, or a stream of either. */
export type ExecInput = string | Uint8Array | AsyncIterable<string | Uint8Array>;

export interface ExecOptions {
  cwd?: string | URL;
  /** Added to a copy of this process's environment. `undefined` removes a variable. */
  env?: Readonly<Record<string, string | undefined>>;
  /** The command's stdin. Without it stdin is empty, unless the command is `interactive`. */
  input?: ExecInput;
  /** Ends the command; `exec` then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Milliseconds after which the command is ended and `exec` rejects. */
  timeout?: number;
  /** `true` or a shell's path. The command and its arguments are joined by spaces, and not quoted. */
  shell?: boolean | string;
  /** `false` resolves whatever the exit code is. Default `true`. */
  reject?: boolean;
  /** Bytes of each stream to return; past that the newest are kept. Default 16 MiB. */
  maxBuffer?: number;
  /** Milliseconds from SIGTERM to SIGKILL. Default 5,000. */
  killAfter?: number;
  /** How output is decoded. Default `utf8`. */
  encoding?: ExecEncoding;
  /** Lends the terminal to the command. Its output is then neither logged nor returned. */
  interactive?: boolean;
  /** `false` keeps the tasks of a command that uses Tasklight out of this tree. Default `true`. */
  nest?: boolean;
}

export interface ExecResult {
  stdout: string;
  stderr: string;
  /** For a command that a signal killed, 128 plus the signal's number, as in a shell. */
  exitCode: number;
  /** Whether the start of `stdout` or `stderr` was dropped to stay within `maxBuffer`. */
  truncated: boolean;
}

export type Captured = Omit<ExecResult, "exitCode">;
