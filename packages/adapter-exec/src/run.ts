import { suspend, type Task } from "tasklight";
import { attach, isInService } from "tasklight/adapter";
import type { Command } from "./command.js";
import { errorFor, partialFileNote } from "./errors.js";
import { NestedTasks } from "./nest/nested-tasks.js";
import { CommandOutput } from "./output/command-output.js";
import { environmentFor } from "./process/environment.js";
import { type CommandEnd, Supervisor } from "./process/supervisor.js";
import type { AnyResult } from "./types.js";

/** Runs a command as part of `task`, which can cancel it and always waits for it. */
export function run(task: Task, given: Command): Promise<AnyResult> {
  const isService = isInService(task);
  const command = isService ? withOpenStdin(given) : given;
  const { interactive, nest = true, signal } = command.options;
  const nested = nest && !interactive ? new NestedTasks(task, command.name) : undefined;
  const output = new CommandOutput(task, command, nested);
  const supervisor = new Supervisor(command, environmentFor(task, command, nested?.mark), output);
  const { destination } = supervisor;
  const detach = attach(task, { cancel: (reason) => supervisor.cancel(reason), halt, settleIfEnded }, signal);

  function halt(): void {
    supervisor.halt();
    warnOfPartialFile();
  }

  function settleIfEnded(): Promise<void> | undefined {
    if (!supervisor.hasExited) return undefined;
    supervisor.cancel(new Error(`${command.name} exited, and its output could not be delivered`));
    return result.then(ignore, ignore);
  }

  /** For where the error is not ours, and so cannot name the file. */
  function warnOfPartialFile(): void {
    const path = destination?.keepPartialFile();
    if (path) task.warn(`${command.name} was stopped. ${partialFileNote(path)}`);
  }

  async function conclude(ending: CommandEnd): Promise<AnyResult> {
    if (ending.kind !== "succeeded") return fail(ending);
    try {
      // Under `reject: false` an exit code is an answer, but output that a signal cut short must not replace a file.
      if (!ending.signal) await destination?.replaceFile();
      else {
        await destination?.flushFile();
        warnOfPartialFile();
      }
    } catch (error) {
      return fail({ kind: "output failed", error });
    }
    output.warnOfLoss();
    const captured = output.captured();
    if (nested?.hasAny) await nested.close("failed", errorFor(command, ending, captured, nested.error));
    const { stdout, stderr, truncated } = captured;
    return output.refuseCutStreams({ stdout, stderr, exitCode: ending.exitCode, truncated });
  }

  async function fail(ending: CommandEnd): Promise<never> {
    await destination?.flushFile();
    const isStopped = ending.kind === "canceled" || ending.kind === "threw";
    if (isStopped) warnOfPartialFile();
    const error = isStopped
      ? ending.reason
      : output.refuseCutStreams(
          errorFor(command, ending, output.captured(), nested?.error, destination?.keepPartialFile()),
        );
    if (ending.kind !== "canceled" || isTimeout(error)) output.logWithheld();
    if (ending.kind === "canceled" && isService && supervisor.wasKilled)
      task.warn(`${command.name} did not stop in time, and was killed`);
    destination?.abort(error);
    await nested?.close(isStopped ? "canceled" : "failed", error);
    throw error;
  }

  const start = (): Promise<CommandEnd> => supervisor.run(isService);
  // Callers queue for the terminal. One that is canceled while it waits stops waiting.
  const ended = interactive ? Promise.race([supervisor.endedEarly(), suspend(start)]) : start();
  // The input is closed last, so that this command's own error arrives before that of a command that was feeding it.
  const result = ended.then(conclude).finally(() => supervisor.input?.close());
  return detach.after(command.name, result);
}

/** The watchers of esbuild and Tailwind, among others, take the end of stdin as the order to stop. */
function withOpenStdin(command: Command): Command {
  const { stdin, input, interactive } = command.options;
  if (stdin !== undefined || input !== undefined || interactive) return command;
  return { ...command, options: { ...command.options, stdin: "open" } };
}

/** A task's time-out reaches its command as a cancel, but is a failure. */
function isTimeout(reason: unknown): boolean {
  return (reason as { name?: unknown } | null | undefined)?.name === "TimeoutError";
}

function ignore(): void {}
