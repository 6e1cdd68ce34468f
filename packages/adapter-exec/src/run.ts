import { suspend, type Task } from "tasklight";
import { attach, isInService } from "tasklight/adapter";
import type { Command } from "./command.js";
import { errorFor } from "./errors.js";
import { NestedTasks } from "./nest/nested-tasks.js";
import { Output } from "./output/output.js";
import { environmentFor } from "./process/environment.js";
import { type CommandEnd, Supervisor } from "./process/supervisor.js";
import type { AnyResult } from "./types.js";

/** Runs a command as part of `task`, which can cancel it and always waits for it. */
export function run(task: Task, given: Command): Promise<AnyResult> {
  const command = withDefaultStdin(task, given);
  const { interactive, nest = true, reject = true, signal } = command.options;
  const nested = nest && !interactive ? new NestedTasks(task, command.name) : undefined;
  const output = new Output(task, command, nested);
  const supervisor = new Supervisor(command, environmentFor(task, command, nested?.mark), output);
  const detach = attach(task, supervisor, signal);

  async function conclude(ending: CommandEnd): Promise<AnyResult> {
    if (ending.kind === "canceled" || ending.kind === "listener failed") {
      // Whoever canceled may have stopped waiting, and a cancel must not become an unhandled rejection.
      if (ending.kind === "canceled") result.catch(() => {});
      if (ending.kind === "listener failed" || isTimeout(ending.reason)) output.logWithheld();
      await supervisor.abortOutput(ending.reason);
      await nested?.close("canceled", ending.reason);
      throw ending.reason;
    }
    const captured = output.captured();
    const failure = errorFor(command, ending, captured, nested?.error);
    const hasFailed = ending.kind !== "exited" || (reject && ending.exitCode !== 0);
    if (hasFailed) {
      output.logWithheld();
      await supervisor.abortOutput(failure);
    } else output.warnOfLoss();
    await nested?.close("failed", failure);
    if (hasFailed) throw failure;
    const { stdout, stderr, truncated } = captured;
    return { stdout, stderr, exitCode: ending.exitCode, truncated };
  }

  const result: Promise<AnyResult> = (interactive ? runWithTerminal(supervisor) : supervisor.run())
    .then(conclude)
    .finally(() => {
      supervisor.closeInput();
      return detach();
    });
  return result;
}

/** The watchers of esbuild and Tailwind, among others, take the end of stdin as the order to stop. */
function withDefaultStdin(task: Task, command: Command): Command {
  const { stdin, input, interactive } = command.options;
  if (stdin !== undefined || input !== undefined || interactive || !isInService(task)) return command;
  return { ...command, options: { ...command.options, stdin: "open" } };
}

/** Callers take turns with the terminal. One that is canceled while it waits stops waiting. */
function runWithTerminal(supervisor: Supervisor): Promise<CommandEnd> {
  return Promise.race([supervisor.endedEarly(), suspend(() => supervisor.run())]);
}

/** A task's time-out reaches its command as a cancel, but is a failure. */
function isTimeout(reason: unknown): boolean {
  return (reason as { name?: unknown } | null | undefined)?.name === "TimeoutError";
}
