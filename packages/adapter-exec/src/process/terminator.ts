import type { ChildProcess } from "node:child_process";
import { after, beforeFatalSignal } from "tasklight/adapter";
import type { Call } from "../call.js";
import type { Failure } from "../errors.js";
import { ignore } from "../system.js";
import type { LentTerminal } from "./interactive.js";
import { posixTree } from "./posix-tree.js";
import { windowsTree } from "./windows-tree.js";

const DEFAULT_KILL_AFTER_MS = 5000;
/** A Tasklight program may give a step its 5 s of grace before its clean-ups even begin. */
const KILL_TASKS_AFTER_MS = 10_000;
const FIRST_POLL_MS = 5;
const SLOWEST_POLL_MS = 100;
/** The longest that a parent is given to pass the signal on to a group that it made. */
const PASS_ON_MS = 2500;
/** A process outlives SIGKILL only while it is stuck in the kernel, which may be for ever. */
const KILLED_WAIT_MS = 2000;
/** A command that stops sooner than this after a forwarded signal needs no explanation. */
const SLOW_STOP_MS = 1000;
const STOPPING = "stopping; Ctrl-C again ends it";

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

/** Ends a process tree: first with a signal that it can handle, and then with SIGKILL. */
export interface Terminator {
  readonly child: ChildProcess;
  readonly killSignal: NodeJS.Signals;
  /** Set by `end`. Resolves when the tree has gone. */
  gone?: Promise<void>;
  /** Whether any of it outlasted its time to stop. */
  hasKilled: boolean;
  /** Only the first call counts. `cause` may name a signal that this process got. */
  end(cause?: Failure): void;
  /** For a process that is exiting, where no timer will fire: the tree has `ms` at most, and the caller calls `signalIfDue`. */
  shortenDeadline(ms: number): void;
  /** Sends the signals that are due, and returns whether any process was left to send them to. */
  signalIfDue(): boolean;
}

export function terminatorFor(call: Call, child: ChildProcess, terminal?: LentTerminal): Terminator {
  const { killSignal = "SIGTERM", killAfter, forwardSignals } = call.command;
  const tree = process.platform === "win32" ? windowsTree(child) : posixTree(child, !terminal);
  /** What asks the tree to stop. */
  let signal: NodeJS.Signals | undefined = killSignal;
  let overdueAt = Infinity;
  let killAt = Infinity;

  /** A deadline only ever comes closer. Half of the time is kept for a group whose parent does not pass the signal on. */
  function setDeadline(ms: number): void {
    const now = performance.now();
    overdueAt = Math.min(overdueAt, now + Math.min(ms / 2, PASS_ON_MS));
    killAt = Math.min(killAt, now + ms);
  }

  /** A closed terminal sends SIGHUP twice, so that one does not count. */
  function onSecondSignal(reason: unknown): void {
    if (signalOf(reason) !== "SIGHUP") setDeadline(0);
  }

  async function endTree(received: NodeJS.Signals | undefined): Promise<void> {
    let forwarded = forwardSignals ? received : undefined;
    // The terminal sends Ctrl-C, and on Windows Ctrl-Break, to an interactive command itself.
    const mayHaveHadIt = terminal && (received === "SIGINT" || received === "SIGBREAK");
    signal = mayHaveHadIt && (await terminal.endWitness()) ? undefined : (forwarded ?? killSignal);
    const timeToStop = killAfter ?? (call.nestedTasks ? KILL_TASKS_AFTER_MS : DEFAULT_KILL_AFTER_MS);
    if (!forwarded || forwardSignals === "withDeadline") setDeadline(timeToStop);
    const stopTimer = forwarded && after(SLOW_STOP_MS, () => call.task.status(STOPPING));
    // A program with a handler of its own lives on after a second signal, so its end cannot be relied on to kill.
    const stopListening = forwarded && beforeFatalSignal(ignore, onSecondSignal);
    for (let pause = FIRST_POLL_MS; terminator.signalIfDue(); pause = Math.min(2 * pause, SLOWEST_POLL_MS)) {
      // A shell starts `job &` with SIGINT ignored, so waiting for such a job would never end.
      if (forwarded && tree.hasOnlyOrphansIgnoring?.(forwarded)) {
        forwarded = undefined;
        signal = killSignal;
        setDeadline(timeToStop);
      }
      const now = performance.now();
      if (now > killAt + KILLED_WAIT_MS && pause === SLOWEST_POLL_MS) break;
      const next = [overdueAt, killAt].find((time) => time > now) ?? Infinity;
      await new Promise((resolve) => setTimeout(resolve, Math.min(pause, next - now)));
    }
    stopTimer?.();
    stopListening?.();
  }

  const terminator: Terminator = {
    child,
    killSignal,
    hasKilled: false,
    end(cause) {
      terminator.gone ??= endTree(cause?.kind === "canceled" ? signalOf(cause.reason) : undefined);
    },
    shortenDeadline(ms) {
      setDeadline(Math.min(ms, killAfter ?? ms));
      tree.onExit?.();
    },
    signalIfDue() {
      if (!tree.refresh()) return false;
      const now = performance.now();
      terminator.hasKilled = now >= killAt;
      if (terminator.hasKilled) tree.kill();
      else if (signal) tree.requestStop(signal, now >= overdueAt);
      return true;
    },
  };
  return terminator;
}

/** The signal that a cancel's reason names, as Tasklight's does after Ctrl-C. */
function signalOf(reason: unknown): NodeJS.Signals | undefined {
  const { name, signal } = (reason ?? {}) as { name?: unknown; signal?: NodeJS.Signals };
  // An `ExecError` has a `signal` too, which is the one that killed another command.
  return name === "AbortError" ? signal : undefined;
}
