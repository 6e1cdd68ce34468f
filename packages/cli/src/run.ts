import { basename } from "node:path";
import { isatty } from "node:tty";
import { type ExecOptions, exec } from "@tasklight/adapter-exec";
import type { Command } from "commander";
import { type Task, type TaskOptions, wrap } from "tasklight";
import { COMMAND_OPTIONS, itemOptions } from "./exec-options.js";
import { type SharedFlags, wantsReport } from "./flags.js";
import { isFile, isProgram, programOf } from "./items/programs.js";
import { currentScript } from "./items/scripts.js";
import { launch } from "./launch.js";
import { displayOf } from "./output/display.js";
import { isOneFileWithStderr, stdoutDestination } from "./output/stdout.js";
import { resolveServices, startServices } from "./services.js";
import { hasReaderLeft } from "./status.js";

const NOT_FOUND = 127;

interface RunFlags extends SharedFlags {
  interactive?: boolean;
}

/** `tasklight run`. */
export async function run(file: string, args: string[], flags: RunFlags, command: Command): Promise<void> {
  const display = displayOf(command);
  const services = resolveServices(flags);
  // Arguments may be secret, so the title leaves them out, also where they came as part of the name.
  const isCommandLine = /\s/.test(file) && !isFile(file) && !isProgram(file);
  const name = isCommandLine ? programOf(file) : basename(file);
  const isRecorded =
    wantsReport(flags) || display.mode === "json" || Boolean(command.optsWithGlobals().logFile);
  const limits: TaskOptions = {
    timeout: flags.timeout,
    retry: { times: flags.retry ?? 0, when: (error) => !isCommandLine && !hasReaderLeft(error) },
  };

  async function runCommand(task: Task): Promise<void> {
    if (isCommandLine) throw commandLineError(name);
    try {
      await exec(task, file, args, execOptions(flags, isRecorded));
    } catch (error) {
      if (hasReaderLeft(error))
        task.cancel(Object.assign(new Error("its reader has left"), { code: "EPIPE" }));
      throw error;
    }
  }

  async function runWithServices(): Promise<void> {
    await startServices(services, flags.timeout, itemOptions(display));
    await wrap(name, runCommand, limits);
  }

  await launch(flags, display, () =>
    services.length === 0 || isCommandLine
      ? wrap(flags.title ?? name, runCommand, limits)
      : wrap(flags.title ?? currentScript() ?? "run", runWithServices),
  );
}

function execOptions({ interactive, secret }: RunFlags, isRecorded: boolean): ExecOptions {
  if (interactive) return { interactive, forwardSignals: true };
  const stdout = stdoutDestination(secret !== undefined);
  // Logging stdout would take a pipe there, and an excerpt would only repeat the lines above it.
  const logsOnlyStderr = stdout === process.stdout && isOneFileWithStderr() && !isRecorded;
  return {
    ...COMMAND_OPTIONS,
    // A command that saw a terminal would prompt where the tree hides it, or start to watch, as Vitest does.
    stdin: isatty(0) ? "empty" : "inherit",
    stdout,
    log: logsOnlyStderr ? undefined : true,
    forwardSignals: true,
  };
}

function commandLineError(name: string): Error {
  const advice =
    "Leave out the quotes around the command and its arguments, or use a shell: tasklight run -- sh -c '...'";
  return Object.assign(new Error(`Could not start ${name}: its name has arguments in it. ${advice}`), {
    exitCode: NOT_FOUND,
  });
}
