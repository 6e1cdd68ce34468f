import { ExecError, type ExecOptions } from "@tasklight/adapter-exec";
import { configure, type Mode, type Plugin } from "tasklight";
import { modes } from "tasklight/adapter";
import { checkDistinct, checkWritable } from "./files.js";
import { type Flags, wantsReport } from "./flags.js";
import { printFailureLogs } from "./output/lines.js";
import { STREAMED_VARIABLE } from "./output/stream.js";
import { registerSecrets } from "./secrets.js";

/** As GNU `timeout` has it. */
const TIMED_OUT = 124;
/** What a shell reports for a command that it cannot start, and for one that SIGPIPE ends. */
const BY_SYSTEM_ERROR: Record<string, number> = { ENOENT: 127, ENOTDIR: 127, EACCES: 126, EPIPE: 141 };

/** Sets up the secrets and reports of a `run` or an `all`. */
export async function setUp(flags: Flags): Promise<void> {
  // The reports come before anything that can fail, so that the last run's do not stay.
  configure({
    plugins: wantsReport(flags) ? await reportPlugins(flags) : [],
    onFinish: modeOf(flags) === "quiet" ? printFailureLogs : undefined,
    timestamps: !process.env[STREAMED_VARIABLE],
  });
  registerSecrets(flags.secret ?? []);
}

/** For the error that ends a `run` or an `all`. It is thrown on with the exit status as its `exitCode`. */
export function failWithStatus(error: unknown): void {
  // A shell says nothing either when the reader of a pipe leaves.
  if (hasReaderLeft(error)) process.exitCode = statusOf(error);
  else throw Object.assign(error as Error, { exitCode: statusOf(error) });
}

/** The mode of our own output, by the output flags and the environment. */
export function modeOf({ quiet, verbose, progress }: Flags): Mode {
  const flagged: Mode | undefined = quiet ? "quiet" : verbose ? "verbose" : progress;
  return flagged ?? modes.find((mode) => mode === process.env.TASKLIGHT_MODE?.trim().toLowerCase()) ?? "auto";
}

/** For every command that the program starts: its output is never read back, and it behaves as in a shell. */
export function commandOptions({ killAfter }: Flags): ExecOptions {
  return { maxBuffer: 0, annotations: true, realPipes: true, killAfter };
}

/** The exit status for an error. A group's first failure, and a service's own, are the `cause` of what is thrown. */
function statusOf(error: unknown): number {
  if (!(error instanceof Error)) return 1;
  const { exitCode, code = "" } = error as Partial<ExecError>;
  if (error instanceof ExecError || hasReaderLeft(error)) return exitCode ?? BY_SYSTEM_ERROR[code] ?? 1;
  return error.name === "TimeoutError" ? TIMED_OUT : (exitCode ?? statusOf(error.cause));
}

/** Whether the program that read our stdout has gone, as `head` does once it has its lines. */
export function hasReaderLeft(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.code === "EPIPE";
}

async function reportPlugins({ record, html, summary }: Flags): Promise<Plugin[]> {
  checkDistinct({ "--record": record, "--html": html });
  for (const path of [record, html]) if (path) checkWritable(path);
  const { eventFile, htmlReport, stepSummary } = await import("tasklight/report");
  return [
    ...(record ? [eventFile(record)] : []),
    ...(html ? [htmlReport(html)] : []),
    ...(summary ? [stepSummary()] : []),
  ];
}
