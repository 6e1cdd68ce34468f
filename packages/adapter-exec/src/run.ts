import { formatElapsed, suspend, type Task } from "tasklight";
import { after, attach } from "tasklight/adapter";
import { Call } from "./call.js";
import type { Command } from "./command.js";
import { type Ending, exitFailure, startFailure } from "./errors.js";
import { conclude, warnOfPartialFile } from "./outcome.js";
import { CommandOutput } from "./output/command-output.js";
import { endOnExit, haltCommands, prepareForExit, stopListeningIfIdle } from "./process/exit.js";
import { openInput } from "./process/input.js";
import { type LentTerminal, lendTerminal } from "./process/interactive.js";
import { exitOf, loadSpawn, type Spawned, spawnCommand } from "./process/spawn.js";
import { hasExited } from "./process/table.js";
import { terminatorFor } from "./process/terminator.js";
import { ignore } from "./system.js";
import type { AnyResult } from "./types.js";

/** How long a cancel waits for the output of a command that has exited. Its pipes take a second at most. */
const DELIVERY_MS = 1500;

/** Runs a command as part of `task`, which can cancel it and always waits for it. */
export function run(task: Task, command: Command): Promise<AnyResult> {
  const { name, stdout, interactive, encoding = "utf8", reject = true, timeout = Infinity } = command;
  const call = new Call(task, command);
  const input = openInput(call);
  const output = new CommandOutput(call);
  const { destination } = output;
  let terminal: LentTerminal | undefined;
  let stopCancelTimer: (() => void) | undefined;

  function hasExitedByItself(): boolean {
    return call.terminator !== undefined && !call.interruption && hasExited(call.terminator.child);
  }

  /** A command that has exited keeps its own outcome, unless whatever takes its output has stalled. */
  function cancel(reason: unknown): void {
    const interrupt = (): void => call.interrupt({ kind: "canceled", reason });
    // An interactive command may have died of the very Ctrl-C that cancels it.
    if (call.isOver || interactive || !hasExitedByItself()) interrupt();
    else stopCancelTimer ??= after(DELIVERY_MS, interrupt);
  }

  function timeOut(): void {
    const message = `${name} timed out after ${formatElapsed(timeout)}`;
    if (!hasExitedByItself() || destination?.isBusy)
      call.interrupt({ kind: "failed", message, timedOut: true });
  }

  function halt(): void {
    haltCommands();
    call.interrupt({ kind: "canceled", reason: new Error("The process exited") });
    warnOfPartialFile(call, output);
  }

  function settleIfEnded(): Promise<void> | undefined {
    if (!hasExitedByItself()) return undefined;
    cancel(new Error(`${name} exited, and its output could not be delivered`));
    return result.then(ignore, ignore);
  }

  /** Awaits only what it must, so that most commands have started by the time that `exec` returns. */
  async function start(): Promise<Ending> {
    const stopTimer = timeout === Infinity ? undefined : after(timeout, timeOut);
    try {
      const loading = loadSpawn(command);
      const spawn = loading instanceof Promise ? await loading : loading;
      const needsLibrary = encoding !== "buffer" && !/^utf-?8$/i.test(encoding);
      if (needsLibrary) await output.loadEncoding(encoding).catch(call.rethrow);
      // As in a shell, the file is opened first, so that a bad path starts nothing.
      if (destination && typeof stdout === "string" && !call.interruption)
        await call.untilInterrupted(destination.open(stdout));
      if (call.interruption) return call.interruption;
      if (interactive) terminal = lendTerminal();
      const stdoutFile = output.fileForStdout();
      prepareForExit();
      return await supervise(spawnCommand(spawn, call, stdoutFile));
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
    const terminator = terminatorFor(call, child, terminal);
    call.terminator = terminator;
    const removeExitHook = endOnExit(terminator, () => {
      terminal?.restoreModes();
      output.stop();
    });
    output.read(spawned);
    if (child.stdin) input?.writeTo(child.stdin);

    const exit = await exitOf(child);
    const { exitCode } = exit;
    const isOwnExit = !call.interruption;
    if (isOwnExit) command.onExit?.(exitCode);
    await terminator.gone;
    await output.readRest(isOwnExit && exitCode === 0);
    const hasFailed = isOwnExit && (exitCode === 0 ? call.nestedTasks?.hasOpenTasks : reject);
    // Only a command that succeeded can have meant to leave something running.
    if (exitCode !== 0) terminator.end();
    else if (!spawned.stdout) destination?.failIfDiskIsFull();
    if (destination && !hasFailed && !call.interruption) await call.untilInterrupted(destination.end());
    // An interruption may have come meanwhile, while something that the command started still ran.
    await terminator.gone;
    call.isOver = true;
    removeExitHook();

    const { interruption } = call;
    // A command that ends by itself may mean to change the modes, as stty does. Past 128, a shell reports a signal.
    if (interruption || exitCode > 128) terminal?.restoreModes();
    if (hasFailed) return exitFailure(call, exit);
    if (interruption?.kind === "failed" && interruption.timedOut) interruption.signal = exit.signal;
    return interruption ?? exit;
  }

  /** Interactive commands queue for the terminal. One that is interrupted while it waits stops waiting. */
  function startInTurn(): Promise<Ending> {
    const ended = suspend(start);
    return Promise.race([ended, call.interrupted.then((failure) => (call.terminator ? ended : failure))]);
  }

  const detach = attach(task, { cancel, halt, settleIfEnded }, command.signal);
  const result = (interactive ? startInTurn() : start())
    .then((ending) => conclude(call, output, ending))
    // Last, so that this command's own error arrives before that of a command that was feeding it.
    .finally(input?.close);
  return detach.after(name, result);
}
