import { ExecError } from "@tasklight/adapter-exec";

/** As GNU `timeout` has it. */
const TIMED_OUT = 124;
/** What a shell reports for a command that it cannot start. */
const BY_SYSTEM_ERROR: Record<string, number> = { ENOENT: 127, ENOTDIR: 127, EACCES: 126 };
/** And for one that SIGPIPE ends. */
const BROKEN_PIPE = 141;

/** The exit status for an error. A group's first failure, and a service's own, are the `cause` of what is thrown. */
export function statusOf(error: unknown): number {
  if (hasReaderLeft(error)) return BROKEN_PIPE;
  if (error instanceof ExecError) return error.exitCode ?? BY_SYSTEM_ERROR[error.code ?? ""] ?? 1;
  if (!(error instanceof Error)) return 1;
  if (error.name === "TimeoutError") return TIMED_OUT;
  return (error as { exitCode?: number }).exitCode ?? statusOf(error.cause);
}

/** Whether the program that read our stdout has gone, as `head` does once it has its lines. */
export function hasReaderLeft(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.code === "EPIPE";
}
