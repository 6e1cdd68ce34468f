import { basename } from "node:path";
import { isatty } from "node:tty";
import { exec } from "@tasklight/adapter-exec";
import { type Task, type TaskOptions, wrap } from "tasklight";
import { notice } from "tasklight/adapter";
import { isFile } from "../../adapter-exec/src/system.js";
import type { InternalOptions } from "../../adapter-exec/src/types.js";
import { type Flags, wantsReport } from "./flags.js";
import { isProgram, programOf } from "./items/programs.js";
import { resolveServices, startServices } from "./items/run.js";
import { currentScript } from "./items/running.js";
import { commandOptions, failWithStatus, hasReaderLeft, modeOf, setUp } from "./launch.js";
import { isOneFileWithStderr, passOnLateOutput, stdoutDestination } from "./output/stdout.js";
import { watchStdin, watchStdout } from "./retry.js";

const NOT_FOUND = 127;
const HAS_ARGUMENTS =
  "its name has arguments in it. Leave out the quotes around the command and its arguments, or use a shell: tasklight run -- sh -c '...'";
const SPENT_STDIN =
  "it may have used up its stdin. Add < /dev/null if it reads none, or redirect inside it: sh -c 'command < file'";
const USED_STDOUT =
  "stdout has the failed attempt's data. Redirect inside the command: sh -c 'command > file'";

/** `tasklight run`. */
export async function run(file: string, args: string[], flags: Flags): Promise<void> {
  await setUp(flags);
  const services = resolveServices(flags);
  // Arguments may be secret, so the title leaves them out, also where they came as part of the name.
  if (/\s/.test(file) && !isFile(file) && !isProgram(file))
    throw Object.assign(new Error(`Could not start ${programOf(file)}: ${HAS_ARGUMENTS}`), {
      exitCode: NOT_FOUND,
    });
  const name = basename(file);
  const stdin = flags.retry ? watchStdin(Boolean(flags.interactive)) : undefined;
  const hasWrittenData = flags.retry ? watchStdout(Boolean(flags.interactive)) : undefined;

  function mayRetry(error: unknown): boolean {
    if (hasReaderLeft(error)) return false;
    const obstacle = stdin?.isSpent() ? SPENT_STDIN : hasWrittenData?.() && USED_STDOUT;
    if (obstacle) notice(`${name} is not tried again: ${obstacle}`);
    return !obstacle;
  }

  async function runCommand(task: Task): Promise<void> {
    const input = stdin?.nextInput?.();
    try {
      await exec(task, file, args, { ...execOptions(flags), ...(input && { stdin: undefined, input }) });
    } catch (error) {
      if (hasReaderLeft(error))
        task.cancel(Object.assign(new Error("its reader has left"), { code: "EPIPE" }));
      throw error;
    }
  }

  const limits: TaskOptions = { timeout: flags.timeout, retry: { times: flags.retry ?? 0, when: mayRetry } };

  async function runWithServices(): Promise<void> {
    await startServices(services, commandOptions(flags));
    await wrap(name, runCommand, limits);
  }

  const result =
    services.length === 0
      ? wrap(flags.title ?? name, runCommand, limits)
      : wrap(flags.title ?? currentScript() ?? "run", runWithServices);
  await result.finally(stdin?.close).catch(failWithStatus);
}

function execOptions(flags: Flags): InternalOptions {
  const { interactive, secret, killAfter } = flags;
  const forwardSignals = killAfter === undefined || "withDeadline";
  if (interactive) return { interactive, forwardSignals, killAfter };
  const mode = modeOf(flags);
  const stdout = stdoutDestination(secret !== undefined);
  const isRecorded = wantsReport(flags) || mode === "json" || Boolean(flags.logFile);
  // Logging stdout would take a pipe there, and an excerpt would only repeat the lines above it.
  const logsOnlyStderr = stdout === process.stdout && isOneFileWithStderr() && !isRecorded;
  return {
    ...commandOptions(flags),
    // A command that saw a terminal would prompt where the tree hides it, or start to watch, as Vitest does.
    stdin: isatty(0) ? "empty" : "inherit",
    stdout,
    log: logsOnlyStderr ? undefined : true,
    forwardSignals,
    onLeftOpen(pipe, stream) {
      const secrets = secret ?? [];
      if (stream === "stdout" && stdout)
        passOnLateOutput(pipe, 1, stdout === process.stdout ? undefined : secrets);
      else passOnLateOutput(pipe, mode === "quiet" ? undefined : 2, secrets);
    },
  };
}
