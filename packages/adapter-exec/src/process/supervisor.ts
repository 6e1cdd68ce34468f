import type { ChildProcess } from "node:child_process";
import { constants } from "node:os";
import type { Writable } from "node:stream";
import { after, type Work } from "tasklight/adapter";
import type { Command } from "../command.js";
import type { Output } from "../output/output.js";
import { endOnExit, haltCommands } from "./exit.js";
import { openInput } from "./input.js";
import { loadSpawn, spawnCommand } from "./spawn.js";
import { saveTerminalModes } from "./terminal-modes.js";
import { Terminator } from "./terminator.js";

type Interruption =
  | { kind: "canceled"; reason: unknown }
  | { kind: "listener failed"; reason: unknown }
  | { kind: "timed out"; signal?: NodeJS.Signals | undefined }
  | { kind: "input failed"; error: unknown };
type Exit = { kind: "exited"; exitCode: number; signal: NodeJS.Signals | undefined };
type StartFailure = { kind: "not started"; error: NodeJS.ErrnoException };
export type Ending = Interruption | Exit | StartFailure;

/** One process, from its start until it has gone and its output is read. */
export class Supervisor implements Work {
  readonly #command: Command;
  readonly #env: NodeJS.ProcessEnv;
  readonly #output: Output;
  readonly #feed: ((stdin: Writable) => void) | undefined;
  readonly #interrupted: Promise<Interruption>;
  #onInterrupted: ((interruption: Interruption) => void) | undefined;
  #interruption: Interruption | undefined;
  #terminator: Terminator | undefined;
  #treeGone: Promise<void> | undefined;
  #isOver = false;

  constructor(command: Command, env: NodeJS.ProcessEnv, output: Output) {
    this.#command = command;
    this.#env = env;
    this.#output = output;
    this.#interrupted = new Promise((resolve) => {
      this.#onInterrupted = resolve;
    });
    const { input } = command.options;
    if (input !== undefined)
      this.#feed = openInput(input, (error) => this.#interrupt({ kind: "input failed", error }));
  }

  async run(): Promise<Ending> {
    try {
      const loading = loadSpawn(this.#command);
      const spawn = loading instanceof Promise ? await loading : loading;
      if (this.#interruption) return this.#interruption;
      const restoreTerminal = this.#command.options.interactive ? saveTerminalModes() : undefined;
      return this.#watch(spawnCommand(spawn, this.#command, this.#env), restoreTerminal);
    } catch (error) {
      // Node throws some failures to start, and emits the others.
      return { kind: "not started", error: error as NodeJS.ErrnoException };
    }
  }

  /** Resolves only if the command is interrupted before it has started. */
  endedEarly(): Promise<Ending> {
    return new Promise((resolve) => {
      this.#interrupted.then((interruption) => this.#terminator ?? resolve(interruption));
    });
  }

  cancel(reason: unknown): void {
    this.#interrupt({ kind: "canceled", reason }, this.#command.options.interactive && isCtrlC(reason));
  }

  halt(): void {
    this.#interruption ??= { kind: "canceled", reason: new Error("The process exited") };
    haltCommands();
  }

  async #watch(child: ChildProcess, restoreTerminal: (() => void) | undefined): Promise<Ending> {
    const exited = exitOf(child);
    if (child.pid === undefined) return exited;
    this.#terminator = new Terminator(child, this.#command.options);
    const stopGuarding = endOnExit(this.#terminator, () => {
      restoreTerminal?.();
      this.#output.stop();
    });
    this.#output.read(child, (reason) => this.#interrupt({ kind: "listener failed", reason }));
    if (child.stdin) this.#feed?.(child.stdin);
    const { timeout = Infinity } = this.#command.options;
    const stopTimer = after(timeout, () => this.#interrupt({ kind: "timed out" }));

    const exit = await exited;
    stopTimer();
    await this.#treeGone;
    await this.#output.drain();
    await Promise.race([this.#output.heard(), this.#interrupted]);
    // An interruption may have come meanwhile, while something that the command started still ran.
    await this.#treeGone;
    this.#isOver = true;
    stopGuarding();

    // A command that ends by itself may mean to change the modes, as stty does. Past 128, a shell reports a signal.
    if (this.#interruption || (exit.kind === "exited" && exit.exitCode > 128)) restoreTerminal?.();
    if (this.#interruption?.kind === "timed out" && exit.kind === "exited")
      this.#interruption.signal = exit.signal;
    return this.#interruption ?? exit;
  }

  #interrupt(interruption: Interruption, isToldAlready = false): void {
    if (this.#interruption || this.#isOver) return;
    this.#interruption = interruption;
    this.#treeGone = this.#terminator?.end(isToldAlready, this.#output.hasTasks);
    this.#onInterrupted?.(interruption);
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

/** The terminal sends Ctrl-C, and on Windows Ctrl-Break, to an interactive command itself. */
function isCtrlC(reason: unknown): boolean {
  const hasTerminal = process.stderr.isTTY || process.stdout.isTTY;
  const signal = (reason as { signal?: unknown } | null | undefined)?.signal;
  return hasTerminal && (signal === "SIGINT" || signal === "SIGBREAK");
}
