import { suspend, type Task } from "tasklight";
import { after, attach, isInService } from "tasklight/adapter";
import type { Command } from "./command.js";
import { type Ending, exitFailure, startFailure, timeoutFailure } from "./errors.js";
import { Interruption } from "./interruption.js";
import { nestedTasks } from "./nest/nested-tasks.js";
import { conclude, warnOfPartialFile } from "./outcome.js";
import { CommandOutput } from "./output/command-output.js";
import { loadDecoder, needsLibrary } from "./output/decoding.js";
import { environmentFor } from "./process/environment.js";
import { endOnExit, haltCommands, prepareForExit, stopListeningIfIdle } from "./process/exit.js";
import { openInput } from "./process/input.js";
import { type LentTerminal, lendTerminal } from "./process/interactive.js";
import { exitOf, loadSpawn, type Spawned, spawnCommand } from "./process/spawn.js";
import { hasExited } from "./process/table.js";
import { type Terminator, terminatorFor } from "./process/terminator.js";
import { ignore } from "./system.js";
import type { AnyResult } from "./types.js";

/** How long a cancel waits for the output of a command that has exited. Its pipes take a second at most. */
const DELIVERY_MS = 1500;

/** Runs a command as part of `task`, which can cancel it and always waits for it. */
export function run(task: Task, command: Command): Promise<AnyResult> {
  const {
    name,
    stdout,
    interactive,
    encoding = "utf8",
    nest = true,
    reject = true,
    timeout = Infinity,
  } = command;
  const isService = isInService(task);
  // The watchers of esbuild and Tailwind, among others, take the end of stdin as the order to stop.
  if (isService && command.input === undefined && !interactive) command.stdin ??= "open";
  let terminator: Terminator | undefined;
  let terminal: LentTerminal | undefined;
  let stopCancelTimer: (() => void) | undefined;
  const nested = nest && !interactive ? nestedTasks(task, name) : undefined;
  const env = environmentFor(task, command, nested?.mark);
  const interruption = new Interruption((failure) => terminator?.end(failure));
  const input = openInput(command, interruption);
  const output = new CommandOutput(task, command, nested, interruption);
  const { destination } = output;
  const detach = attach(task, { cancel, halt, settleIfEnded }, command.signal);

  function hasExitedByItself(): boolean {
    return terminator !== undefined && !interruption.failure && hasExited(terminator.child);
  }

  /** A command that has exited keeps its own outcome, unless whatever takes its output has stalled. */
  function cancel(reason: unknown): void {
    const interrupt = (): void => interruption.raise({ kind: "canceled", reason });
    // An interactive command may have died of the very Ctrl-C that cancels it.
    if (interruption.isTooLate || interactive || !hasExitedByItself()) interrupt();
    else stopCancelTimer ??= after(DELIVERY_MS, interrupt);
  }

  function timeOut(): void {
    if (!hasExitedByItself() || destination?.isBusy) interruption.raise(timeoutFailure(command));
  }

  function halt(): void {
    haltCommands();
    interruption.raise({ kind: "canceled", reason: new Error("The process exited") });
    warnOfPartialFile(task, name, output);
  }

  function settleIfEnded(): Promise<void> | undefined {
    if (!hasExitedByItself()) return undefined;
    cancel(new Error(`${name} exited, and its output could not be delivered`));
    return result.then(ignore, ignore);
  }

  async function loadEncoding(): Promise<void> {
    try {
      output.createDecoder = await loadDecoder(encoding);
    } catch (reason) {
      interruption.raise({ kind: "threw", reason });
    }
  }

  /** Awaits only what it must, so that most commands have started by the time that `exec` returns. */
  async function start(): Promise<Ending> {
    const stopTimer = timeout === Infinity ? undefined : after(timeout, timeOut);
    try {
      const loading = loadSpawn(command);
      const spawn = loading instanceof Promise ? await loading : loading;
      if (needsLibrary(encoding)) await loadEncoding();
      const isWanted = (): boolean => !interruption.failure;
      if (destination && typeof stdout === "string" && isWanted())
        await interruption.race(destination.open(stdout, isService, isWanted));
      if (interruption.failure) return interruption.failure;
      if (interactive) terminal = lendTerminal();
      const stdoutFile = output.fileForStdout();
      prepareForExit();
      return await supervise(spawnCommand(spawn, command, env, stdoutFile));
    } catch (error) {
      return startFailure(command, error as NodeJS.ErrnoException);
    } finally {
      stopTimer?.();
      stopCancelTimer?.();
      stopListeningIfIdle();
      // Also for a command that did not start.
      output.stop();
      if (terminal) await terminal.endWitness();
    }
  }

  /** Follows a process until it has gone and its output is delivered. */
  async function supervise(spawned: Spawned): Promise<Ending> {
    const { child } = spawned;
    // Node throws some failures to start, and emits the others.
    const failedToStart = new Promise((resolve) => child.on("error", resolve));
    if (child.pid === undefined) throw await failedToStart;
    terminator = terminatorFor(task, command, child, nested, terminal);
    const removeExitHook = endOnExit(terminator, () => {
      terminal?.restoreModes();
      output.stop();
    });
    output.read(spawned);
    if (child.stdin) input?.writeTo(child.stdin);

    const exit = await exitOf(child);
    const { exitCode } = exit;
    const isOwnExit = !interruption.failure;
    if (isOwnExit) command.onExit?.(exitCode);
    await terminator.gone;
    await output.readRest(isOwnExit && exitCode === 0 ? command.onLeftOpen : undefined);
    const hasFailed = isOwnExit && (exitCode === 0 ? nested?.adoption?.hasOpenTasks : reject);
    // Only a command that succeeded can have meant to leave something running.
    if (exitCode !== 0) terminator.end();
    else if (!spawned.stdout) destination?.failIfDiskIsFull();
    if (destination && !hasFailed && !interruption.failure) await interruption.race(destination.end());
    // An interruption may have come meanwhile, while something that the command started still ran.
    await terminator.gone;
    interruption.isTooLate = true;
    removeExitHook();

    const { failure } = interruption;
    // A command that ends by itself may mean to change the modes, as stty does. Past 128, a shell reports a signal.
    if (failure || exitCode > 128) terminal?.restoreModes();
    if (hasFailed) return exitFailure(name, exit, nested?.adoption?.error);
    if (failure?.kind === "failed" && failure.timedOut) failure.signal = exit.signal;
    return failure ?? exit;
  }

  /** Interactive commands queue for the terminal. One that is interrupted while it waits stops waiting. */
  function startInTurn(): Promise<Ending> {
    const ended = suspend(start);
    return Promise.race([ended, interruption.raised.then((failure) => (terminator ? ended : failure))]);
  }

  const result = (interactive ? startInTurn() : start())
    .then((ending) => conclude(task, command, ending, output, terminator?.hasKilled ?? false))
    // Last, so that this command's own error arrives before that of a command that was feeding it.
    .finally(input?.close);
  return detach.after(name, result);
}
