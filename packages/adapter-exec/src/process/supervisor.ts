import type { ChildProcess } from "node:child_process";
import { constants } from "node:os";
import { after, beforeFatalSignal, processStat } from "tasklight/adapter";
import type { Command } from "../command.js";
import type { CommandOutput } from "../output/command-output.js";
import { Destination } from "../output/destination.js";
import { endOnExit, haltCommands, prepareForExit, stopListeningIfIdle } from "./exit.js";
import { type Input, openInput } from "./input.js";
import { type AskWitness, saveTerminalModes, startGroupWitness } from "./interactive.js";
import { loadSpawn, type Spawned, spawnCommand } from "./spawn.js";
import { isZombie } from "./table.js";
import { Terminator } from "./terminator.js";

/** A command that stops sooner than this after a forwarded signal needs no explanation. */
const SLOW_STOP_MS = 1000;
/** How long a cancel waits for the output of a command that has exited. Its pipes take a second at most. */
const DELIVERY_MS = 1500;

type Interruption =
  | { kind: "canceled"; reason: unknown }
  | { kind: "threw"; reason: unknown }
  | { kind: "timed out"; signal?: NodeJS.Signals | undefined }
  | { kind: "input failed"; error: unknown }
  | { kind: "output failed"; error: unknown };
type Exit = { exitCode: number; signal: NodeJS.Signals | undefined };
export type CommandEnd =
  | Interruption
  | ({ kind: "succeeded" } & Exit)
  | ({ kind: "failed" } & Exit)
  | { kind: "not started"; error: NodeJS.ErrnoException };

/** One process, from its start until it has gone and its output is read. */
export class Supervisor {
  readonly input: Input | undefined;
  readonly destination: Destination | undefined;
  readonly #command: Command;
  readonly #env: NodeJS.ProcessEnv;
  readonly #output: CommandOutput;
  readonly #interrupted: Promise<Interruption>;
  #onInterrupted: ((interruption: Interruption) => void) | undefined;
  #interruption: Interruption | undefined;
  #child: ChildProcess | undefined;
  #terminator: Terminator | undefined;
  #treeGone: Promise<void> | undefined;
  #askWitness: AskWitness | undefined;
  #stopCancelTimer: (() => void) | undefined;
  #isOver = false;

  constructor(command: Command, env: NodeJS.ProcessEnv, output: CommandOutput) {
    this.#command = command;
    this.#env = env;
    this.#output = output;
    this.#interrupted = new Promise((resolve) => {
      this.#onInterrupted = resolve;
    });
    const { input } = command.options;
    if (input !== undefined)
      this.input = openInput(input, (error) => this.#interrupt({ kind: "input failed", error }));
    if (command.stdout !== undefined)
      this.destination = new Destination(command.stdout, (error) =>
        this.#interrupt({ kind: "output failed", error }),
      );
  }

  /** Whether the command has exited by itself, though Node may not have said so yet. */
  get hasExited(): boolean {
    return this.#child !== undefined && !this.#interruption && hasExited(this.#child);
  }

  /** Whether it had to be ended with SIGKILL. */
  get wasKilled(): boolean {
    return this.#terminator?.hasKilled ?? false;
  }

  async run(isInService: boolean): Promise<CommandEnd> {
    const { timeout = Infinity, interactive } = this.#command.options;
    const stopTimer = timeout === Infinity ? undefined : after(timeout, () => this.#timeOut());
    try {
      const loading = loadSpawn(this.#command);
      const spawn = loading instanceof Promise ? await loading : loading;
      const decoding = this.#output.loadEncoding();
      if (decoding) await decoding.catch((reason) => this.#interrupt({ kind: "threw", reason }));
      const isWanted = (): boolean => !this.#interruption;
      const opening = isWanted() && this.destination?.open(isInService, isWanted);
      if (opening) await Promise.race([opening, this.#interrupted]);
      if (this.#interruption) return this.#interruption;
      const restoreTerminal = interactive ? saveTerminalModes() : undefined;
      if (interactive) this.#askWitness = startGroupWitness();
      const file = this.destination && this.#output.sendTo(this.destination);
      prepareForExit();
      return await this.#watch(spawnCommand(spawn, this.#command, this.#env, file), file, restoreTerminal);
    } catch (error) {
      return { kind: "not started", error: error as NodeJS.ErrnoException };
    } finally {
      stopTimer?.();
      this.#stopCancelTimer?.();
      stopListeningIfIdle();
      // Also for a command that did not start.
      this.#output.stop();
      await this.#askWitness?.();
    }
  }

  /** Resolves only if the command is interrupted before it has started. */
  endedEarly(): Promise<CommandEnd> {
    return new Promise((resolve) => {
      this.#interrupted.then((interruption) => this.#child ?? resolve(interruption));
    });
  }

  /** A command that has exited keeps its own outcome, unless whatever takes its output has stalled. */
  cancel(reason: unknown): void {
    const interrupt = (): void => this.#interrupt({ kind: "canceled", reason }, signalOf(reason));
    // An interactive command may have died of the very Ctrl-C that cancels it.
    if (this.#isOver || !this.hasExited || this.#askWitness) interrupt();
    else this.#stopCancelTimer ??= after(DELIVERY_MS, interrupt);
  }

  halt(): void {
    this.#interruption ??= { kind: "canceled", reason: new Error("The process exited") };
    haltCommands();
  }

  /** `file` is the descriptor that the command has as its stdout, if it writes to the destination itself. */
  async #watch(
    spawned: Spawned,
    file: number | undefined,
    restoreTerminal?: () => void,
  ): Promise<CommandEnd> {
    const { child } = spawned;
    // Node throws some failures to start, and emits the others.
    const failedToStart = new Promise<NodeJS.ErrnoException>((resolve) => child.on("error", resolve));
    if (child.pid === undefined) throw await failedToStart;
    const terminator = new Terminator(child, this.#command.options);
    this.#child = child;
    this.#terminator = terminator;
    const removeExitHook = endOnExit(terminator, () => {
      restoreTerminal?.();
      this.#output.stop();
    });
    this.#output.read(spawned, (reason) => this.#interrupt({ kind: "threw", reason }));
    if (child.stdin) this.input?.writeTo(child.stdin);

    const { reject = true, onExit } = this.#command.options;
    const exit = await exitOf(child);
    const { exitCode } = exit;
    const isOwnExit = !this.#interruption;
    if (isOwnExit) onExit?.(exitCode);
    await this.#treeGone;
    await this.#readRestOfOutput(isOwnExit && exitCode === 0);
    const hasFailed = isOwnExit && (exitCode === 0 ? this.#output.nested?.hasOpen : reject);
    // Only a command that succeeded can have meant to leave something running.
    if (exitCode !== 0) this.#treeGone ??= this.#endTree(terminator, undefined);
    if (file !== undefined && exitCode === 0) this.destination?.failIfDiskIsFull(file);
    if (this.destination && !hasFailed && !this.#interruption)
      await Promise.race([this.destination.end(), this.#interrupted]);
    // An interruption may have come meanwhile, while something that the command started still ran.
    await this.#treeGone;
    this.#isOver = true;
    removeExitHook();

    // A command that ends by itself may mean to change the modes, as stty does. Past 128, a shell reports a signal.
    if (this.#interruption || exitCode > 128) restoreTerminal?.();
    if (this.#interruption?.kind === "timed out") this.#interruption.signal = exit.signal;
    return hasFailed ? { kind: "failed", ...exit } : (this.#interruption ?? { kind: "succeeded", ...exit });
  }

  async #readRestOfOutput(mayLeaveDaemon: boolean): Promise<void> {
    const { destination } = this;
    // A destination that has stalled must not hold up a cancel.
    if (destination) void this.#interrupted.then(() => destination.stopBackPressure());
    await this.#output.drain(() => this.#interruption !== undefined);
    this.#output.stop(mayLeaveDaemon ? this.#command.options.onLeftOpen : undefined);
    for (const delivery of [this.#output.linesHandled(), destination?.flushed()])
      if (delivery) await Promise.race([delivery, this.#interrupted]);
  }

  #timeOut(): void {
    if (!this.hasExited || this.destination?.isBusy) this.#interrupt({ kind: "timed out" });
  }

  /** `signal` is the one that this process got, if that is the cause. */
  #interrupt(interruption: Interruption, signal?: NodeJS.Signals): void {
    if (this.#interruption || this.#isOver) return;
    this.#interruption = interruption;
    if (this.#terminator) this.#treeGone ??= this.#endTree(this.#terminator, signal);
    this.#onInterrupted?.(interruption);
  }

  async #endTree(terminator: Terminator, signal: NodeJS.Signals | undefined): Promise<void> {
    const forwarded = this.#command.options.forwardSignals ? signal : undefined;
    // The terminal sends Ctrl-C, and on Windows Ctrl-Break, to an interactive command itself.
    const askWitness = signal === "SIGINT" || signal === "SIGBREAK" ? this.#askWitness : undefined;
    const wasSignaled = askWitness ? await askWitness() : false;
    const gone = terminator.end({ wasSignaled, hasTasks: this.#output.nested?.hasAny ?? false, forwarded });
    if (!forwarded) return gone;
    const stopTimer = after(SLOW_STOP_MS, () => this.#output.showStopping());
    // A program with a handler of its own lives on after a second signal, so its end cannot be relied on to kill.
    const stopListening = onRepeatedSignal(() => terminator.killNow());
    await gone;
    stopTimer();
    stopListening();
  }
}

function exitOf(child: ChildProcess): Promise<Exit> {
  return new Promise((resolve) =>
    child.once("exit", (code, signal) => {
      const exitCode = signal ? 128 + (constants.signals[signal] ?? 0) : (code ?? 1);
      resolve({ exitCode, signal: signal ?? undefined });
    }),
  );
}

function hasExited({ pid, exitCode, signalCode }: ChildProcess): boolean {
  if (exitCode !== null || signalCode !== null) return true;
  const stat = processStat(pid as number);
  return stat?.parent === process.pid && isZombie(stat);
}

/** The signal that a cancel's reason names, as Tasklight's does after Ctrl-C. */
function signalOf(reason: unknown): NodeJS.Signals | undefined {
  const { name, signal } = (reason ?? {}) as { name?: unknown; signal?: NodeJS.Signals };
  // An `ExecError` has a `signal` too, which is the one that killed another command.
  return name === "AbortError" ? signal : undefined;
}

/** A closed terminal sends SIGHUP twice, so that one does not count. Returns the function that stops listening. */
function onRepeatedSignal(listener: () => void): () => void {
  return beforeFatalSignal(
    () => {},
    (reason) => signalOf(reason) !== "SIGHUP" && listener(),
  );
}
