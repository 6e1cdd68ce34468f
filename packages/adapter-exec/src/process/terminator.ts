import type { ChildProcess } from "node:child_process";
import type { ExecOptions } from "../types.js";
import { PosixTree } from "./posix-tree.js";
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

/** A command's process and all that it has started. */
export interface ProcessTree {
  /** Reads the process table again, and returns whether any is left. */
  refresh(): boolean;
  /** Sends `signal` to those that have not had it. Until `isOverdue`, a process in a group of its own is left to its parent. */
  requestStop(signal: NodeJS.Signals, isOverdue: boolean): void;
  kill(): void;
  /** Whether the command itself has exited, and every process that is left ignores `signal`. */
  hasOnlyOrphansIgnoring?(signal: NodeJS.Signals): boolean;
  /** Called if this process is exiting: the event loop will not turn again. */
  onExit?(): void;
}

export interface EndOptions {
  /** The terminal has sent it Ctrl-C already, so it gets no second signal before the kill. */
  wasSignaled: boolean;
  /** It has shown tasks of its own. */
  hasTasks: boolean;
  /** A signal of ours to send instead of `killSignal`, with no deadline unless `forwardSignals` asks for one. */
  forwarded: NodeJS.Signals | undefined;
}

/** Ends a process tree: first with a signal that it can handle, and then with SIGKILL. */
export class Terminator {
  readonly pid: number;
  readonly killSignal: NodeJS.Signals;
  readonly #tree: ProcessTree;
  readonly #killAfter: number | undefined;
  readonly #alwaysHasDeadline: boolean;
  #overdueAt = Infinity;
  #killAt = Infinity;
  #forwarded: NodeJS.Signals | undefined;
  #wasSignaled = false;
  #isEnding = false;
  #hasKilled = false;

  constructor(child: ChildProcess, { interactive, killSignal, killAfter, forwardSignals }: ExecOptions) {
    this.#tree = process.platform === "win32" ? new WindowsTree(child) : new PosixTree(child, !interactive);
    this.pid = child.pid as number;
    this.killSignal = killSignal ?? "SIGTERM";
    this.#killAfter = killAfter;
    this.#alwaysHasDeadline = forwardSignals === "withDeadline";
  }

  /** Whether `end` has been called. */
  get isEnding(): boolean {
    return this.#isEnding;
  }

  /** Whether any of it outlasted its time to stop. */
  get hasKilled(): boolean {
    return this.#hasKilled;
  }

  /** Resolves when the tree has gone. */
  async end({ wasSignaled, hasTasks, forwarded }: EndOptions): Promise<void> {
    this.#isEnding = true;
    this.#wasSignaled = wasSignaled;
    this.#forwarded = forwarded;
    const killAfter = this.#killAfter ?? (hasTasks ? KILL_TASKS_AFTER_MS : DEFAULT_KILL_AFTER_MS);
    this.#setDeadline(forwarded && !this.#alwaysHasDeadline ? Infinity : killAfter);
    for (let pause = FIRST_POLL_MS; this.signalIfDue(); pause = Math.min(2 * pause, SLOWEST_POLL_MS)) {
      // A shell starts `job &` with SIGINT ignored, so waiting for such a job would never end.
      if (this.#forwarded && this.#tree.hasOnlyOrphansIgnoring?.(this.#forwarded)) {
        this.#forwarded = undefined;
        this.#wasSignaled = false;
        this.#setDeadline(killAfter);
      }
      const now = performance.now();
      if (now > this.#killAt + KILLED_WAIT_MS && pause === SLOWEST_POLL_MS) return;
      const next = [this.#overdueAt, this.#killAt].find((time) => time > now) ?? Infinity;
      await new Promise((resolve) => setTimeout(resolve, Math.min(pause, next - now)));
    }
  }

  /** For a tree that is ending: it has had its time. */
  killNow(): void {
    this.#setDeadline(0);
  }

  /** For a process that is exiting, where no timer will fire: the tree has `ms` at most, and the caller calls `signalIfDue`. */
  shortenDeadline(ms: number): void {
    this.#setDeadline(Math.min(ms, this.#killAfter ?? ms));
    this.#tree.onExit?.();
  }

  /** Sends the signals that are due, and returns whether any process was left to send them to. */
  signalIfDue(): boolean {
    if (!this.#tree.refresh()) return false;
    const now = performance.now();
    this.#hasKilled = now >= this.#killAt;
    if (this.#hasKilled) this.#tree.kill();
    else if (!this.#wasSignaled)
      this.#tree.requestStop(this.#forwarded ?? this.killSignal, now >= this.#overdueAt);
    return true;
  }

  /** A deadline only ever comes closer. Half of the time is kept for a group whose parent does not pass the signal on. */
  #setDeadline(ms: number): void {
    const now = performance.now();
    this.#overdueAt = Math.min(this.#overdueAt, now + Math.min(ms / 2, PASS_ON_MS));
    this.#killAt = Math.min(this.#killAt, now + ms);
  }
}
