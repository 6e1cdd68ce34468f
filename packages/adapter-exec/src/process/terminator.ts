import type { ChildProcess } from "node:child_process";
import type { ExecOptions } from "../types.js";
import { PosixTree } from "./posix-tree.js";
import type { ProcessTree } from "./tree.js";
import { WindowsTree } from "./windows-tree.js";

const DEFAULT_KILL_AFTER_MS = 5000;
/** A Tasklight program may give a step its 5 s of grace before its clean-ups even begin. */
const KILL_TASKS_AFTER_MS = 10_000;
const FIRST_POLL_MS = 5;
const SLOWEST_POLL_MS = 100;
/** The longest that a parent is given to pass the signal on to a group that it made. */
const PASS_ON_MS = 2500;
/** A process outlives SIGKILL only while it is stuck in the kernel, which may be for ever. */
const KILLED_WAIT_MS = 2000;

/** Ends a process tree: politely, and then by force. */
export class Terminator {
  readonly #tree: ProcessTree;
  readonly #signal: NodeJS.Signals;
  readonly #killAfter: number | undefined;
  #overdueAt = Infinity;
  #killAt = Infinity;
  #isToldAlready = false;
  #isEnding = false;

  constructor(child: ChildProcess, { interactive, killSignal, killAfter }: ExecOptions) {
    this.#tree = process.platform === "win32" ? new WindowsTree(child) : new PosixTree(child, !interactive);
    this.#signal = killSignal ?? "SIGTERM";
    this.#killAfter = killAfter;
  }

  /** Whether `end` has been called. */
  get isEnding(): boolean {
    return this.#isEnding;
  }

  /** Resolves when the tree has gone. One that `isToldAlready` gets no second signal before the kill. */
  async end(isToldAlready: boolean, hasTasks: boolean): Promise<void> {
    this.#isEnding = true;
    this.#isToldAlready = isToldAlready;
    this.#allow(this.#killAfter ?? (hasTasks ? KILL_TASKS_AFTER_MS : DEFAULT_KILL_AFTER_MS));
    for (let pause = FIRST_POLL_MS; this.step(); pause = Math.min(2 * pause, SLOWEST_POLL_MS)) {
      const now = performance.now();
      if (now > this.#killAt + KILLED_WAIT_MS && pause === SLOWEST_POLL_MS) return;
      const next = [this.#overdueAt, this.#killAt].find((time) => time > now) ?? Infinity;
      await new Promise((resolve) => setTimeout(resolve, Math.min(pause, next - now)));
    }
  }

  /** For a process that is exiting, where no timer will fire: the tree has `ms` at most, and the caller calls `step`. */
  hurry(ms: number): void {
    this.#allow(Math.min(ms, this.#killAfter ?? ms));
    this.#tree.onExit?.();
  }

  /** Sends the signals that are due, and tells whether any process was left to send them to. */
  step(): boolean {
    if (!this.#tree.survey()) return false;
    const now = performance.now();
    if (now >= this.#killAt) this.#tree.kill();
    else if (!this.#isToldAlready) this.#tree.ask(this.#signal, now >= this.#overdueAt);
    return true;
  }

  /** A deadline only ever comes closer. Half of the time is left for a group whose parent tells it nothing. */
  #allow(ms: number): void {
    const now = performance.now();
    this.#overdueAt = Math.min(this.#overdueAt, now + Math.min(ms / 2, PASS_ON_MS));
    this.#killAt = Math.min(this.#killAt, now + ms);
  }
}
