import type { ChildProcess } from "node:child_process";
import { constants } from "node:os";
import { after, type Work } from "tasklight/adapter";
import type { Command } from "../command.js";
import type { Output } from "../output/output.js";
import { feed } from "./input.js";
import { loadSpawn, spawnCommand } from "./spawn.js";
import { Terminator } from "./terminator.js";

const DEFAULT_KILL_AFTER_MS = 5000;

type Interruption =
  | { kind: "canceled"; reason: unknown }
  | { kind: "timed out"; signal?: NodeJS.Signals | undefined }
  | { kind: "input failed"; error: unknown };
type Exit = { kind: "exited"; exitCode: number; signal: NodeJS.Signals | undefined };
type StartFailure = { kind: "not started"; error: NodeJS.ErrnoException };
export type Ending = Interruption | Exit | StartFailure;

/** One process, from its start until it has gone and its output is read. */
export class Supervisor implements Work {
  /** Resolves if the command is canceled before it has started. */
  readonly canceledEarly: Promise<Ending>;
  readonly #command: Command;
  readonly #env: NodeJS.ProcessEnv;
  readonly #output: Output;
  #onCanceledEarly: ((ending: Ending) => void) | undefined;
  #interruption: Interruption | undefined;
  #terminator: Terminator | undefined;
  #treeGone: Promise<void> | undefined;
  #isOver = false;

  constructor(command: Command, env: NodeJS.ProcessEnv, output: Output) {
    this.#command = command;
    this.#env = env;
    this.#output = output;
    this.canceledEarly = new Promise((resolve) => {
      this.#onCanceledEarly = resolve;
    });
  }

  async run(): Promise<Ending> {
    try {
      const loading = loadSpawn();
      const spawn = loading instanceof Promise ? await loading : loading;
      return this.#interruption ?? this.#watch(spawnCommand(spawn, this.#command, this.#env));
    } catch (error) {
      // Node throws some failures to start, and emits the others.
      return { kind: "not started", error: error as NodeJS.ErrnoException };
    }
  }

  cancel(reason: unknown): void {
    this.#interrupt({ kind: "canceled", reason }, this.#command.options.interactive && isCtrlC(reason));
  }

  halt(): void {
    this.#interruption ??= { kind: "canceled", reason: new Error("The process exited") };
    if (!this.#isOver) this.#terminator?.endNow();
  }

  async #watch(child: ChildProcess): Promise<Ending> {
    const exited = exitOf(child);
    if (child.pid === undefined) return exited;
    const {
      input,
      interactive,
      timeout = Infinity,
      killAfter = DEFAULT_KILL_AFTER_MS,
    } = this.#command.options;
    this.#terminator = new Terminator(child, !interactive, killAfter);
    this.#output.read(child);
    if (child.stdin && input !== undefined)
      feed(child.stdin, input, (error) => this.#interrupt({ kind: "input failed", error }));
    const stopTimer = after(timeout, () => this.#interrupt({ kind: "timed out" }));

    const exit = await exited;
    stopTimer();
    await this.#treeGone;
    await this.#output.drain();
    // A cancel may have come during the drain, while something that the command started still ran.
    await this.#treeGone;
    this.#isOver = true;
    if (this.#interruption?.kind === "timed out" && exit.kind === "exited")
      this.#interruption.signal = exit.signal;
    return this.#interruption ?? exit;
  }

  #interrupt(interruption: Interruption, isToldAlready = false): void {
    if (this.#interruption || this.#isOver) return;
    this.#interruption = interruption;
    if (this.#terminator) this.#treeGone = this.#terminator.end(isToldAlready);
    else this.#onCanceledEarly?.(interruption);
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

/** The terminal sends Ctrl-C to an interactive command itself. */
function isCtrlC(reason: unknown): boolean {
  const hasTerminal = process.stderr.isTTY || process.stdout.isTTY;
  return hasTerminal && (reason as { signal?: unknown } | null | undefined)?.signal === "SIGINT";
}
