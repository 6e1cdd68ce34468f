import { isInService } from "tasklight/adapter";
import type { Call } from "./call.js";
import { type Ending, exitFailure, type Failure, type OwnFailure, outputFailure } from "./errors.js";
import { ExecError } from "./exec-error.js";
import type { CommandOutput } from "./output/command-output.js";
import type { AnyResult, ExecStream } from "./types.js";

const STREAMS = ["stdout", "stderr"] as const;
const OUTPUT_SO_FAR = "Its output so far is in";
const OR_SEND_OUTPUT = 'or use the "stdout" option to send output to a file or a stream';

/** Gives the result of a command that has gone, or throws its error. Its file and its own tasks end accordingly. */
export async function conclude(call: Call, output: CommandOutput, ending: Ending): Promise<AnyResult> {
  const { task, nestedTasks } = call;
  const { file, args, name, encoding, maxBuffer } = call.command;
  const { destination, kept } = output;
  const cut = STREAMS.filter((stream) => kept[stream].truncated);
  // Nobody asked for a part of a stream that has passed the default `maxBuffer`.
  const unreadable = maxBuffer === undefined ? cut : [];
  const textOf = (stream: ExecStream): string => (unreadable.includes(stream) ? "" : kept[stream].text());
  const stdout = encoding === "buffer" ? kept.stdout.bytes() : textOf("stdout");
  const stderr = textOf("stderr");
  const truncated = cut.length > 0 || output.leftOpen.length > 0;

  function errorFor(failure: OwnFailure, partialFile?: string): ExecError<string | Buffer> {
    const message = partialFile ? `${failure.message}. ${OUTPUT_SO_FAR} ${partialFile}` : failure.message;
    const details = { ...failure, command: file, args, stdout, stderr, truncated, partialFile };
    return new ExecError(message, details);
  }

  async function fail(failure: Failure): Promise<never> {
    // A device or a named pipe may never take the last writes.
    if (destination?.file?.isRegular) await destination.end();
    const isOwn = failure.kind === "failed";
    const error = isOwn ? errorFor(failure, destination?.partial?.keep()) : failure.reason;
    if (isOwn) refuseToGive(unreadable, name, error);
    else warnOfPartialFile(call, output);
    // A task's time-out reaches its command as a cancel, but is a failure.
    if (failure.kind !== "canceled" || (error as Error | undefined)?.name === "TimeoutError")
      output.withheld?.log();
    if (failure.kind === "canceled" && call.terminator?.hasKilled && isInService(task))
      task.warn(`${name} did not stop in time, and was killed`);
    destination?.abort(error);
    await nestedTasks?.close({ state: isOwn ? "failed" : "canceled", error });
    throw error;
  }

  if (ending.kind !== "exited") return fail(ending);
  try {
    // Under `reject: false` an exit code is an answer, but output that a signal cut short must not replace a file.
    if (ending.signal) warnOfPartialFile(call, output);
    else await destination?.partial?.replaceTarget();
  } catch (error) {
    return fail(outputFailure(name, error));
  }
  warnOfLoss(call, output, cut);
  await nestedTasks?.close({ state: "failed", error: errorFor(exitFailure(call, ending)) });
  return refuseToGive(unreadable, name, { stdout, stderr, exitCode: ending.exitCode, truncated });
}

/** For a command that has succeeded: warns if some of its output is in neither the log nor the result. */
function warnOfLoss({ task, command }: Call, output: CommandOutput, cut: ExecStream[]): void {
  const { name, maxBuffer = 0 } = command;
  if (output.destination && output.leftOpen.includes("stdout"))
    task.warn(`${name} left a process that holds its stdout open. What that writes from now on is lost`);
  const lost = cut.filter((stream) => !output.isLogged[stream]);
  // With `maxBuffer: 0` the caller has asked for none of it, and with the default it cannot be read.
  if (maxBuffer === 0 || lost.length === 0) return;
  const part = `${maxBuffer.toLocaleString("en-US")} bytes of ${name}'s ${lost.join(" and ")}`;
  task.warn(`Only the last ${part} were kept. Raise "maxBuffer", ${OR_SEND_OUTPUT}`);
}

/** Makes these streams of `holder` throw when they are read. */
function refuseToGive<Holder>(streams: ExecStream[], name: string, holder: Holder): Holder {
  for (const stream of streams) {
    const message = `The ${stream} of ${name} is over 16 MiB, so it was not kept whole. Give a larger "maxBuffer", ${OR_SEND_OUTPUT}`;
    const get = (): never => {
      throw new RangeError(message, holder instanceof Error ? { cause: holder } : undefined);
    };
    // Not enumerable, so that a task can still return a result that is recorded or sent on.
    Object.defineProperty(holder, stream, { get, enumerable: false });
  }
  return holder;
}

/** For where there is no error of ours to name the file. */
export function warnOfPartialFile({ task, command }: Call, { destination }: CommandOutput): void {
  const path = destination?.partial?.keep();
  if (path) task.warn(`${command.name} was stopped. ${OUTPUT_SO_FAR} ${path}`);
}
