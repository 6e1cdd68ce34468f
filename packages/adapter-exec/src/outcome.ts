import type { Task } from "tasklight";
import { isInService } from "tasklight/adapter";
import type { Command } from "./command.js";
import { type Ending, exitFailure, type Failure, type OwnFailure, outputFailure } from "./errors.js";
import { ExecError } from "./exec-error.js";
import type { CommandOutput } from "./output/command-output.js";
import type { AnyResult } from "./types.js";

const STREAMS = ["stdout", "stderr"] as const;
const OR_SEND_OUTPUT = 'or use the "stdout" option to send output to a file or a stream';

/** Gives the result of a command that has gone, or throws its error. Its file and its own tasks end accordingly. */
export async function conclude(
  task: Task,
  command: Command,
  ending: Ending,
  output: CommandOutput,
  wasKilled: boolean,
): Promise<AnyResult> {
  const { file, args, name } = command;
  const { destination, kept } = output;
  const nestedTasks = output.nested?.adoption;
  const stdout = command.encoding === "buffer" ? kept.stdout.bytes() : kept.stdout.text();
  const stderr = kept.stderr.text();
  const truncated = kept.stdout.truncated || kept.stderr.truncated || output.leftOpen.length > 0;

  function errorFor(failure: OwnFailure, partialFile?: string): ExecError<string | Buffer> {
    const message = partialFile ? `${failure.message}. ${partialFileNote(partialFile)}` : failure.message;
    return new ExecError(message, {
      ...failure,
      command: file,
      args,
      stdout,
      stderr,
      truncated,
      partialFile,
    });
  }

  async function fail(failure: Failure): Promise<never> {
    // A device or a named pipe may never take the last writes.
    if (destination?.file?.isRegular) await destination.end();
    const isOwn = failure.kind === "failed";
    if (!isOwn) warnOfPartialFile(task, name, output);
    const error = isOwn
      ? refuseCutStreams(errorFor(failure, destination?.partial?.keep()), command, output)
      : failure.reason;
    // A task's time-out reaches its command as a cancel, but is a failure.
    if (failure.kind !== "canceled" || (error as Error | undefined)?.name === "TimeoutError")
      output.withheld?.log();
    if (failure.kind === "canceled" && wasKilled && isInService(task))
      task.warn(`${name} did not stop in time, and was killed`);
    destination?.abort(error);
    await nestedTasks?.close({ state: isOwn ? "failed" : "canceled", error });
    throw error;
  }

  if (ending.kind !== "exited") return fail(ending);
  try {
    // Under `reject: false` an exit code is an answer, but output that a signal cut short must not replace a file.
    if (ending.signal) warnOfPartialFile(task, name, output);
    else await destination?.partial?.replaceTarget();
  } catch (error) {
    return fail(outputFailure(name, error));
  }
  warnOfLoss(task, command, output);
  await nestedTasks?.close({
    state: "failed",
    error: errorFor(exitFailure(name, ending, nestedTasks.error)),
  });
  return refuseCutStreams({ stdout, stderr, exitCode: ending.exitCode, truncated }, command, output);
}

/** For a command that has succeeded: warns if some of its output is in neither the log nor the result. */
function warnOfLoss(task: Task, { name, maxBuffer = 0 }: Command, output: CommandOutput): void {
  if (output.destination && output.leftOpen.includes("stdout"))
    task.warn(`${name} left a process that holds its stdout open. What that writes from now on is lost`);
  const lost = STREAMS.filter((stream) => output.kept[stream].truncated && !output.isLogged[stream]);
  // With `maxBuffer: 0` the caller has asked for none of it, and with the default it cannot be read.
  if (maxBuffer === 0 || lost.length === 0) return;
  const part = `${maxBuffer.toLocaleString("en-US")} bytes of ${name}'s ${lost.join(" and ")}`;
  task.warn(`Only the last ${part} were kept. Raise "maxBuffer", ${OR_SEND_OUTPUT}`);
}

/** Makes a stream of `holder` throw if it has passed the default `maxBuffer`: nobody asked for a part of it. */
function refuseCutStreams<Holder>(holder: Holder, command: Command, { kept }: CommandOutput): Holder {
  for (const stream of STREAMS) {
    if (command.maxBuffer !== undefined || !kept[stream].truncated) continue;
    const message = `The ${stream} of ${command.name} is over 16 MiB, so it was not kept whole. Give a larger "maxBuffer", ${OR_SEND_OUTPUT}`;
    const get = (): never => {
      throw new RangeError(message, holder instanceof Error ? { cause: holder } : undefined);
    };
    // Not enumerable, so that a task can still return a result that is recorded or sent on.
    Object.defineProperty(holder, stream, { get, enumerable: false });
  }
  return holder;
}

/** For where there is no error of ours to name the file. */
export function warnOfPartialFile(task: Task, name: string, { destination }: CommandOutput): void {
  const path = destination?.partial?.keep();
  if (path) task.warn(`${name} was stopped. ${partialFileNote(path)}`);
}

function partialFileNote(path: string): string {
  return `Its output so far is in ${path}`;
}
