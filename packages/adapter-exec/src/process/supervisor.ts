import type { ChildProcess } from "node:child_process";
import { constants } from "node:os";
import { after, beforeFatalSignal, type Work } from "tasklight/adapter";
import type { Command } from "../command.js";
import { Destination } from "../output/destination.js";
import type { Output } from "../output/output.js";
import { endOnExit, haltCommands, withSignalsDeferred } from "./exit.js";
import { type AskWitness, startGroupWitness } from "./group-witness.js";
import { type Input, openInput } from "./input.js";
import { loadSpawn, type Spawned, spawnCommand } from "./spawn.js";
import { saveTerminalModes } from "./terminal-modes.js";
import { Terminator } from "./terminator.js";

/** A command that stops sooner than this after a forwarded signal needs no explanation. */
const SLOW_STOP_MS = 1000;

type Interruption =
  | { kind: "canceled"; reason: unknown }
  | { kind: "listener failed"; reason: unknown }
  | { kind: "timed out"; signal?: NodeJS.Signals | undefined }
  | { kind: "input failed"; error: unknown }
  | { kind: "output failed"; error: unknown };
type Exit = { kind: "exited"; exitCode: number; signal: NodeJS.Signals | undefined };
type StartFailure = { kind: "not started"; error: NodeJS.ErrnoException };
export type CommandEnd = Interruption | Exit | StartFailure;

/** One process, from its start until it has gone and its output is read. */
export class Supervisor implements Work {
  readonly #command: Command;
  readonly #env: NodeJS.ProcessEnv;
  readonly #output: Output;
  readonly #input: Input | undefined;
  readonly #destination: Destination | undefined;
  readonly #interrupted: Promise<Interruption>;
  #onInterrupted: ((interruption: Interruption) => void) | undefined;
  #interruption: Interruption | undefined;
  #terminator: Terminator | undefined;
  #treeGone: Promise<void> | undefined;
  /** The descriptor that the command has as its stdout, if it writes to the destination itself. */
  #file: number | undefined;
  #askWitness: AskWitness | undefined;
  #isOver = false;

  constructor(command: Command, env: NodeJS.ProcessEnv, output: Output) {
    this.#command = command;
    this.#env = env;
    this.#output = output;
    this.#interrupted = new Promise((resolve) => {
      this.#onInterrupted = resolve;
    });
    const { input, stdout } = command.options;
    if (input !== undefined)
      this.#input = openInput(input, (error) => this.#interrupt({ kind: "input failed", error }));
    if (stdout !== undefined)
      this.#destination = new Destination(stdout, (error) =>
        this.#interrupt({ kind: "output failed", error }),
      );
  }

  async run(): Promise<CommandEnd> {
    try {
      const loading = loadSpawn(this.#command);
      const spawn = loading instanceof Promise ? await loading : loading;
      const opening = this.#interruption ? undefined : this.#destination?.open();
      if (opening) await Promise.race([opening, this.#interrupted]);
      if (this.#interruption) return this.#interruption;
      const restoreTerminal = this.#command.options.interactive ? saveTerminalModes() : undefined;
      if (this.#command.options.interactive) this.#askWitness = startGroupWitness();
      this.#file = this.#destination && this.#output.sendTo(this.#destination);
      return await withSignalsDeferred(() =>
        this.#watch(spawnCommand(spawn, this.#command, this.#env, this.#file), restoreTerminal),
      );
    } catch (error) {
      // Node throws some failures to start, and emits the others.
      return { kind: "not started", error: error as NodeJS.ErrnoException };
    } finally {
      // Also for a command that did not start.
      this.#output.stop();
      await this.#askWitness?.();
    }
  }

  /** Resolves only if the command is interrupted before it has started. */
  endedEarly(): Promise<CommandEnd> {
    return new Promise((resolve) => {
      this.#interrupted.then((interruption) => this.#terminator ?? resolve(interruption));
    });
  }

  /** For a command that has failed: passes `error` on to whatever reads its `stdout`. */
  async abortOutput(error: unknown): Promise<void> {
    await this.#destination?.abort(error);
  }

  /** Comes last, so that this command's own error arrives before that of a command that was feeding it. */
  closeInput(): void {
    this.#input?.close();
  }

  cancel(reason: unknown): void {
    this.#interrupt({ kind: "canceled", reason }, signalOf(reason));
  }

  halt(): void {
    this.#interruption ??= { kind: "canceled", reason: new Error("The process exited") };
    haltCommands();
  }

  async #watch(spawned: Spawned, restoreTerminal: (() => void) | undefined): Promise<CommandEnd> {
    const { child } = spawned;
    const destination = this.#destination;
    const exited = exitOf(child);
    if (child.pid === undefined) return exited;
    this.#terminator = new Terminator(child, this.#command.options);
    const removeExitHook = endOnExit(this.#terminator, () => {
      restoreTerminal?.();
      this.#output.stop();
    });
    this.#output.read(spawned, (reason) => this.#interrupt({ kind: "listener failed", reason }));
    if (child.stdin) this.#input?.writeTo(child.stdin);
    const { timeout = Infinity, reject = true } = this.#command.options;
    let hasExited = false;
    const stopTimer = after(timeout, () => {
      if (!hasExited || destination?.isBusy) this.#interrupt({ kind: "timed out" });
    });

    const exit = await exited;
    hasExited = true;
    await this.#treeGone;
    // A destination that has stalled must not hold up a cancel.
    if (destination) void this.#interrupted.then(() => destination.stopBackPressure());
    await this.#output.drain(() => this.#interruption !== undefined);
    await Promise.race([
      Promise.all([this.#output.linesHandled(), destination?.flushed()]),
      this.#interrupted,
    ]);
    if (this.#file !== undefined && exit.kind === "exited" && exit.exitCode === 0)
      destination?.failIfDiskIsFull(this.#file);
    const hasSucceeded = !this.#interruption && exit.kind === "exited" && (exit.exitCode === 0 || !reject);
    if (destination && hasSucceeded) await Promise.race([destination.end(), this.#interrupted]);
    stopTimer();
    // An interruption may have come meanwhile, while something that the command started still ran.
    await this.#treeGone;
    this.#isOver = true;
    removeExitHook();

    // A command that ends by itself may mean to change the modes, as stty does. Past 128, a shell reports a signal.
    if (this.#interruption || (exit.kind === "exited" && exit.exitCode > 128)) restoreTerminal?.();
    if (this.#interruption?.kind === "timed out" && exit.kind === "exited")
      this.#interruption.signal = exit.signal;
    return this.#interruption ?? exit;
  }

  /** `signal` is the one that this process got, if that is the cause. */
  #interrupt(interruption: Interruption, signal?: NodeJS.Signals): void {
    if (this.#interruption || this.#isOver) return;
    this.#interruption = interruption;
    if (this.#terminator) this.#treeGone = this.#endTree(this.#terminator, signal);
    this.#onInterrupted?.(interruption);
  }

  async #endTree(terminator: Terminator, signal: NodeJS.Signals | undefined): Promise<void> {
    const forwarded = this.#command.options.forwardSignals ? signal : undefined;
    // The terminal sends Ctrl-C, and on Windows Ctrl-Break, to an interactive command itself.
    const askWitness = signal === "SIGINT" || signal === "SIGBREAK" ? this.#askWitness : undefined;
    const wasSignaled = askWitness ? await askWitness() : false;
    const gone = terminator.end({ wasSignaled, hasTasks: this.#output.hasTasks, forwarded });
    if (!forwarded) return gone;
    const stopTimer = after(SLOW_STOP_MS, () => this.#output.showStopping());
    // A program with a handler of its own lives on after a second signal, so its end cannot be relied on to kill.
    const stopListening = onRepeatedSignal(() => terminator.killNow());
    await gone;
    stopTimer();
    stopListening();
  }
}

function exitOf(child: ChildProcess): Promise<Exit | StartFailure> {
  return new Promise((resolve) => {
    child.on("error", (error) => resolve({ kind: "not started", error }));
    child.once("exit", (code, signal) => {
      const exitCode = signal ? 128 + (constants.signals[signal] ?? 0) : (code ?? 1);
      resolve({ kind: "exited", exitCode, signal: signal ?? undefined });
    });
  });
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
